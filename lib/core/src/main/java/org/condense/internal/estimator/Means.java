package org.condense.internal.estimator;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.condense.internal.graph.Program;
import org.condense.internal.math.Kernels;
import org.condense.internal.model.BlockMachine;
import org.condense.internal.result.Measured;
import org.condense.internal.result.Measurement;
import org.condense.internal.result.Randomization;
import org.condense.internal.result.Stat;
import org.condense.pipeline.Block;
import org.condense.pipeline.Request;

/** The means of some results at each point, as one series. */
public record Means(int dimension, int count, Results results) implements Measurement {
    /** Opens, for one thread, the function that gives each result at the points of a block. */
    public interface Results extends Supplier<Function<Block, double[][]>>, Serializable {}

    public static Means of(int dimension, Program program) {
        return new Means(dimension, program.outputCount(), () -> new BlockMachine(program)::run);
    }

    @Override
    public String name() {
        return "mean";
    }

    /** Returns the means, from replications of n points. */
    public List<Stat> run(Randomization randomization, long n) {
        Measured measured = randomization.measure(this, new Request(new double[0], false, n, n));
        return IntStream.range(0, count).mapToObj(k -> measured.at(0, k)).toList();
    }

    @Override
    public Supplier<Meter> meters(Request request) {
        return () -> new Meter() {
            private final Function<Block, double[][]> open = results.get();
            private final double[] sums = new double[count];
            private double undefined;

            @Override
            public void add(Block block) {
                double[][] columns = open.apply(block);
                for (int r = 0; r < count; r++) {
                    double sum = Kernels.best().sum(columns[r], block.size());
                    sums[r] += Double.isNaN(sum) ? definedSum(columns[r], block.size()) : sum;
                }
            }

            private double definedSum(double[] column, int size) {
                double sum = 0;
                for (int i = 0; i < size; i++) {
                    boolean missing = Double.isNaN(column[i]);
                    sum += missing ? 0 : column[i];
                    undefined += missing ? 1.0 / count : 0;
                }
                return sum;
            }

            @Override
            public Totals finish(long n) {
                return Totals.average(new double[][] {sums}, n, undefined);
            }
        };
    }
}
