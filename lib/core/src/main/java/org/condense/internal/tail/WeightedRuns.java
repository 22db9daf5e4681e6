package org.condense.internal.tail;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.condense.internal.result.Measured;
import org.condense.internal.result.Measurement;
import org.condense.internal.result.Randomization;
import org.condense.internal.result.Stat;
import org.condense.internal.result.Woodruff;
import org.condense.internal.space.Cloud;
import org.condense.internal.space.Landscape;
import org.condense.internal.survey.Side;
import org.condense.pipeline.Block;
import org.condense.pipeline.Request;

/**
 * Plain runs of a model at points of a {@link Proposal}, kept with their weights: importance sampling by RQMC. They answer
 * any question about the output but its density, and share no assumption with an estimator that follows lines.
 */
public final class WeightedRuns {
    private static final int OUTPUTS = 0;
    private static final int WEIGHTS = 1;

    private final Measured runs;
    private final long n;

    private WeightedRuns(Measured runs, long n) {
        this.runs = runs;
        this.n = n;
    }

    /** Makes replications of n runs each. */
    public static WeightedRuns of(Landscape landscape, Proposal proposal, Randomization randomization, long n) {
        return new WeightedRuns(
                randomization.measure(new Recorder(landscape, proposal), new Request(new double[0], false, n, n)), n);
    }

    /** Returns the number of runs in all. */
    public long size() {
        return n * runs.replications().size();
    }

    /**
     * Returns the mean of a function of the output. The largest term is counted in the error: replications that agree prove
     * no more than that one run more or less would have made no difference.
     */
    public Stat mean(DoubleUnaryOperator function) {
        double[] largest = {0};
        Stat mean = runs.of(series -> {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                double output = series[OUTPUTS][i];
                double term = Double.isNaN(output) ? 0 : series[WEIGHTS][i] * function.applyAsDouble(output);
                largest[0] = Math.max(largest[0], Math.abs(term));
                sum += term;
            }
            return sum / (double) n;
        });
        return mean.widened(largest[0] / (double) size());
    }

    public Stat mean(Tail tail) {
        return mean(tail::gain);
    }

    /** Returns the quantile that has this probability beyond it, on one side. */
    public Stat quantile(Side side, double probability) {
        Ranked ranked = new Ranked(side, all(OUTPUTS), all(WEIGHTS));
        double q = ranked.reaching(probability * (double) size());
        double error = mean(output -> side.sign() * (output - q) >= 0 ? 1 : 0).se();
        return Woodruff.of(q, probability, error, other -> ranked.reaching(other * (double) size()));
    }

    private double[] all(int series) {
        double[] all = new double[(int) size()];
        for (int r = 0; r < runs.replications().size(); r++) {
            System.arraycopy(runs.replications().get(r).series()[series], 0, all, r * (int) n, (int) n);
        }
        return all;
    }

    /** The outputs and the weights of a replication, as its two series. */
    private record Recorder(Landscape landscape, Proposal proposal) implements Measurement {
        @Override
        public String name() {
            return "importance sampling";
        }

        @Override
        public int dimension() {
            return landscape.dimension() + 1;
        }

        @Override
        public Supplier<Meter> meters(Request request) {
            return () -> new Meter() {
                private final Function<Cloud, double[]> output = landscape.open();
                private final double[][] series = new double[2][(int) request.n()];
                private int done;

                @Override
                public void add(Block block) {
                    Cloud points = Proposal.normals(block, landscape.dimension());
                    proposal.place(points, block.uniform(0));
                    System.arraycopy(output.apply(points), 0, series[OUTPUTS], done, block.size());
                    System.arraycopy(proposal.weights(points), 0, series[WEIGHTS], done, block.size());
                    done += block.size();
                }

                @Override
                public Totals finish(long count) {
                    return new Totals(series, 1, 0);
                }
            };
        }
    }
}
