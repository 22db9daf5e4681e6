package org.condense.internal.query;

import org.condense.internal.result.Stat;
import org.condense.internal.survey.Side;
import org.condense.internal.tail.Tail;
import org.condense.internal.tail.WeightedRuns;
import org.condense.internal.text.Numbers;

/**
 * A quantile.
 *
 * @param tailError the relative error of the probability beyond it
 * @param fromRegions whether it comes from sampling the regions of its tail
 */
public record Quantile(double p, Stat value, double tailError, boolean fromRegions) {
    /** Returns the quantile of some runs. */
    static Quantile of(double p, WeightedRuns runs, boolean fromRegions) {
        Stat value = runs.quantile(Side.of(p), tail(p));
        double error = runs.mean(Tail.beyond(Side.of(p), value.value())).se();
        return new Quantile(p, value, value.se() == 0 ? 0 : error / tail(p), fromRegions);
    }

    /** Returns the probability on the smaller side of the quantile of p. */
    static double tail(double p) {
        return Math.min(p, 1 - p);
    }

    double tail() {
        return tail(p);
    }

    /** Returns whether one of runs, which could replace this quantile of the main run, cannot be reconciled with it. */
    boolean conflictsWith(Quantile second) {
        return opinions(second, true).conflict(true);
    }

    private Opinions opinions(Quantile second, boolean complete) {
        return new Opinions(value, second.value, complete, Side.of(p).sign());
    }

    /** Weighs this quantile of the main run against one of runs, given whether the main run is known to be complete. */
    Quantile weighed(Quantile second, boolean complete, Basis basis) {
        // The two round an atom differently.
        double margin = basis.sampler().atoms().margin(second.value.value());
        if (value.se() == 0 && Math.abs(value.value() - second.value.value()) <= 2 * margin) {
            return this;
        }
        Opinions opinions = opinions(second, complete);
        Quantile used = basis.settings().chooses() && !opinions.prefersFirst() ? second : this;
        // After a conflict, the tail beyond the value is not known at all, and a shortfall takes on its whole error.
        double error = opinions.conflict(basis.settings().chooses()) ? 1 : used.tailError;
        return new Quantile(p, basis.weigh(opinions, "the quantile of " + Numbers.plain(p)), error, used.fromRegions);
    }
}
