package org.condense.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.condense.internal.math.Gaussian;
import org.condense.internal.result.Readings;
import org.condense.internal.run.Probes.Probe;
import org.condense.pipeline.Curve;

/**
 * Where an input that is drawn carries the whole conditional law across a point x, as a heavy term of a sum does. If that
 * law is narrow, the density's term is a spike on a sliver of the cube, and the cdf's a jump. All replications can miss it.
 */
final class Crossings {
    /** A conditional law has crossed if this much of it has changed sides, and is on the point within half of that. */
    private static final double ACROSS = 0.5;

    /** Enough to find a spike whose normal scores span 1e-7. Failing that, the law jumps across and makes no spike. */
    private static final int MOST_HALVINGS = 24;

    /**
     * A spike is narrow if its height times its distance from the median is above this. That is 2 for a normal law at the
     * end of its own table, and the skew of the {@link Probes} covers such broad terms.
     */
    private static final double NARROW = 5;

    /** A density that is worth this many spikes has met enough of them for the replications to show their scatter. */
    private static final int MANY = 64;

    private final double[] x;
    private final double median;
    private final double scale;
    private final double share;
    private final Optional<Probe> usual;

    /** At each point: the heights of the spikes that runs reach, added as independent errors are. */
    private final double[] heights;

    /** The weight of a run on such a spike. */
    private final double[] weights;

    /** The most probability past the crossings that runs do not reach. */
    private final double[] beyond;

    /** The least errors of the density and of the tails at one point. */
    record Floor(double density, double tails) {}

    /** Takes the points, the output's median and spread, the share of one run, and the term in the middle of the cube. */
    Crossings(double[] x, double median, double scale, double share, Optional<Probe> usual) {
        this.x = x;
        this.median = median;
        this.scale = scale;
        this.share = share;
        this.usual = usual;
        heights = new double[x.length];
        weights = new double[x.length];
        beyond = new double[x.length];
    }

    private double distance(int k) {
        return scale + Math.abs(x[k] - median);
    }

    /**
     * Notes the crossings on a path of probes along one coordinate, given the term anywhere on it.
     *
     * @param heavy whether the output grows so fast that the deep probes step over even a broad spike
     */
    void follow(List<Probe> path, DoubleFunction<Optional<Probe>> probeAt, boolean heavy) {
        int[] steps = new int[x.length];
        int farthest = -1;
        double central = Readings.USUAL_PEAK / scale;
        for (int k = 0; k < x.length && !path.isEmpty(); k++) {
            steps[k] = crossingStep(path, k);
            farthest = steps[k] > 0 && (farthest < 0 || distance(k) > distance(farthest)) ? k : farthest;
            central = Math.max(central, path.get(0).at(Curve.DENSITY, k));
        }
        if (farthest < 0) {
            return;
        }
        double height = spike(path.get(steps[farthest] - 1), path.get(steps[farthest]), farthest, probeAt);
        double sharpness = height * distance(farthest);
        for (int k = 0; k < x.length; k++) {
            // The first step is the stratified part of the cube, where a broad spike is met evenly.
            if (steps[k] == 0 || !(sharpness > NARROW || (heavy && steps[k] > 1))) {
                continue;
            }
            Probe before = path.get(steps[k] - 1);
            double weight = Math.min(1, before.term().weight());
            if (path.get(steps[k]).beyond() >= share / 2) {
                // The spikes of a sum keep their height, and those of a product grow towards the middle.
                double own = Math.min(sharpness / distance(k), Math.max(height, central));
                heights[k] = Math.hypot(heights[k], weight * own);
                weights[k] = Math.max(weights[k], weight);
            } else {
                beyond[k] += weight * before.beyond();
            }
        }
    }

    /** Returns the place of the first probe whose law has crossed a point, or 0 if none has. */
    private static int crossingStep(List<Probe> path, int k) {
        for (int step = 1; step < path.size(); step++) {
            if (Math.abs(path.get(step).at(Curve.CDF, k) - path.get(0).at(Curve.CDF, k)) > ACROSS) {
                return step;
            }
        }
        return 0;
    }

    /** Returns the height of the spike between two probes, by bisection on their normal scores. */
    private static double spike(Probe before, Probe after, int k, DoubleFunction<Optional<Probe>> probeAt) {
        boolean falls = after.at(Curve.CDF, k) < before.at(Curve.CDF, k);
        double inner = Gaussian.quantile(before.u());
        double outer = Gaussian.quantile(after.u());
        for (int halving = 0; halving < MOST_HALVINGS; halving++) {
            double middle = (inner + outer) / 2;
            Probe probe = probeAt.apply(Gaussian.cdf(middle)).orElse(after);
            double excess = probe.at(Curve.CDF, k) - ACROSS;
            if (Math.abs(excess) < ACROSS / 2) {
                return probe.at(Curve.DENSITY, k);
            }
            if ((excess > 0) == falls) {
                inner = middle;
            } else {
                outer = middle;
            }
        }
        return 0;
    }

    /**
     * Returns what the crossings could add at one point. If the density rests on a few spikes, or differs from the usual term
     * by only a few, that is Poisson's error of their count, with one added. The probability past a crossing that no run
     * reaches is taken to be spread over the distance from the median, as in any heavy tail.
     *
     * @param jumps whether a spike has a sheer side, which ties the replications however many runs meet it
     */
    Floor floor(int k, Resolution.Reading reading, boolean jumps) {
        // A difference in the density can be small by chance, but that in the cdf is then not.
        double unusual = usual.map(term -> Math.max(
                        Math.abs(reading.density() - term.at(Curve.DENSITY, k)),
                        Math.abs(reading.cdf() - term.at(Curve.CDF, k)) / distance(k)))
                .orElse(reading.density());
        double oneSpike = heights[k] * share;
        double ofSpikes = Math.min(Math.abs(reading.density()), unusual);
        boolean few = ofSpikes < MANY * oneSpike;
        double counted = few ? Math.sqrt(oneSpike * (oneSpike + ofSpikes)) : jumps ? oneSpike : 0;
        return new Floor(
                Math.max(counted, beyond[k] / distance(k)), Math.max(few ? weights[k] * share : 0, beyond[k] / 2));
    }
}
