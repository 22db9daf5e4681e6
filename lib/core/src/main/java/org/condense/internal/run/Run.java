package org.condense.internal.run;

import org.condense.internal.estimator.Counting;
import org.condense.internal.model.OfModel;
import org.condense.internal.result.Readings;
import org.condense.internal.result.Sampler;
import org.condense.pipeline.Limits;
import org.condense.pipeline.Progress;

/** The main run of an estimate: its replications, and what they read at the evaluation points. */
public record Run(Sampler sampler, Readings readings) {
    /** Doubling starts at 256 points, or at an eighth of what it can afford, but never under 32. */
    private static final long FIRST = 1 << 8;

    private static final int FEWEST_STEPS = 8;
    private static final long FEWEST = 1 << 5;

    /** Errors seldom fall faster than 1 / n, so n jumps by their excess, rounded to the nearest power of two. */
    private static final double ROUNDING = 1.4;

    /** A run this close to the largest would leave too little gain for the one after it, so it is skipped. */
    private static final int LAST_GAP = 4;

    /** The atoms whose sides are worth storing for every replication. */
    private static final int MOST_ATOMS = 1000;

    /** The shares of the progress bar that a run of fixed size, and the largest of a doubling, take. */
    private static final double FIXED_SHARE = 0.6;

    private static final double LARGEST_SHARE = 0.3;

    /** Runs an estimator at a fixed n, or at doubling n until the goal is reached or the budget is spent. */
    public static Run of(Goal goal, Sampler start, Progress progress) {
        Settings settings = goal.settings();
        double[] x = goal.x();
        if (settings.size() instanceof Size.Fixed fixed) {
            progress.step(FIXED_SHARE);
            return at(start.with(fixed.n()), x).resolved(goal);
        }
        double perPoint = OfModel.work(start.estimator(), x.length) * start.replications();
        long most = Math.max(
                settings.budget().affords(perPoint, FEWEST, FIRST),
                settings.sparingBudget().affords(perPoint, FEWEST, Limits.LATTICE_POINTS));
        Sampler next = start.with(Math.max(FEWEST, Math.min(FIRST, most / FEWEST_STEPS)));
        while (true) {
            progress.step(LARGEST_SHARE * (double) next.n() / (double) most);
            Run run = at(next, x);
            boolean last = next.n() >= most || run.loses();
            // Where regions can take over, a run that the budget could not bring to its goal stops at once.
            last |= goal.leavesToRegions() && goal.excess(run.readings) > (double) most / (double) next.n();
            // The floors cost probes, and matter only to a run that would otherwise stop.
            if (last || goal.excess(run.readings) <= 1) {
                run = run.resolved(goal);
            }
            double excess = goal.excess(run.readings);
            if (last || excess <= 1) {
                return run;
            }
            long enough = next.n() * Math.max(2, Long.highestOneBit((long) Math.min(excess * ROUNDING, (double) most)));
            next = next.with(enough > most / LAST_GAP ? most : enough);
        }
    }

    private static Run at(Sampler sized, double[] x) {
        Sampler sampler = DefaultPoints.onLatticeIfSuited(sized);
        // A count costs no more at more points, so it reads the atoms at once.
        boolean withAtoms =
                sampler.estimator() instanceof Counting && sampler.atoms().values().length <= MOST_ATOMS;
        return new Run(sampler, withAtoms ? sampler.alsoAroundAtoms(x) : sampler.at(x));
    }

    private Run resolved(Goal goal) {
        return new Run(sampler, goal.resolution().of(sampler, readings));
    }

    /** Returns whether the density misses enough probability to be biased. */
    public boolean loses() {
        return readings.tally().loses();
    }

    /** Returns whether the density is unbiased, as far as the estimator's conditions could be checked. */
    public boolean unbiased() {
        return sampler.estimator().unbiased() && !loses();
    }
}
