package org.condense.internal.line;

import org.condense.pipeline.Block;

/**
 * Counts the probability that a conditional density loses on flat spans. Where the output is constant in every
 * direction, the span belongs to a true atom and nothing is lost.
 */
final class Flats {
    /** Flats count this far beyond the evaluation points, in spreads of the output. */
    private static final double MARGIN = 0.01;

    /** A slope across the lines counts from here on, well above the rounding that makes an atom look uneven. */
    private static final double SLOPING = 1e-7;

    private final RootFinding estimator;
    private final double from;
    private final double to;
    private Section across;
    private double[] masses;
    private Block unloaded;
    private int count;
    private double lost;

    /** Flats count in the estimator's own range, and around the evaluation points. */
    Flats(RootFinding estimator, double[] x) {
        this.estimator = estimator;
        from = x[0] - MARGIN * estimator.scale();
        to = x[x.length - 1] + MARGIN * estimator.scale();
    }

    void load(Block block) {
        unloaded = block;
    }

    void check(Span span, double mass) {
        if (!span.isFlat(estimator.scale()) || !(estimator.watches(span.h0) || (span.h0 >= from && span.h0 <= to))) {
            return;
        }
        if (across == null) {
            across = new Section(estimator.across());
            masses = new double[across.lanes()];
        }
        across.line[count] = span.line;
        across.t[count] = (span.t0 + span.t1) / 2;
        masses[count++] = mass;
        if (count == masses.length) {
            finish();
        }
    }

    void finish() {
        if (count == 0) {
            return;
        }
        if (unloaded != null) {
            across.load(unloaded);
            unloaded = null;
        }
        across.evaluate(count);
        for (int i = 0; i < count; i++) {
            lost += Math.abs(across.slope[i]) > SLOPING * estimator.scale() ? masses[i] : 0;
        }
        count = 0;
    }

    double lost() {
        return lost;
    }
}
