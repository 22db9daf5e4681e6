package org.condense.internal.result;

import java.util.function.DoubleUnaryOperator;

/** Woodruff's error of a quantile, which needs no density: it comes from the quantiles a few errors of the cdf away. */
public final class Woodruff {
    /** Going this many errors away sees a gap or an atom nearby. Neither tail shrinks by more than this factor. */
    private static final double REACH = 4;

    private Woodruff() {}

    /** Returns q, the quantile of p, with its error. That is NaN if one of the other quantiles is. */
    public static Stat of(double q, double p, double cdfError, DoubleUnaryOperator quantile) {
        double below = quantile.applyAsDouble(Math.max(p / REACH, p - REACH * cdfError));
        double above = quantile.applyAsDouble(Math.min(1 - (1 - p) / REACH, p + REACH * cdfError));
        return new Stat(q, Math.max(Math.abs(below - q), Math.abs(above - q)) / REACH);
    }
}
