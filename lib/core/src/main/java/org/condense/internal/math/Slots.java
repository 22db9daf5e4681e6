package org.condense.internal.math;

import static org.condense.internal.math.Arithmetic.fma;

import java.util.Arrays;

/**
 * A {@link Spline} laid out for arrays of arguments: equal slots, each with its own polynomial, so that no search is needed.
 * Fitted pieces come from halving, so most hold a whole number of slots. The other slots are left to the spline itself.
 */
final class Slots {
    /** Enough for the middle of every usual distribution, and few enough for many tables to stay in the cache. */
    private static final int COUNT = 128;

    private static final int TERMS = Spline.TERMS;

    /** The share of a slot by which rounding may put a piece's end inside it. */
    private static final double SLACK = 1e-9;

    private final Spline spline;

    /** An argument times the scale, plus the shift, is the index of its slot and a place in it from -1/2 to 1/2. */
    private final double scale;

    private final double shift;

    /** Each slot's coefficients of the powers of that place; NaN where it holds several pieces. */
    private final double[] powers = new double[COUNT * TERMS];

    Slots(Spline spline, Range span) {
        this.spline = spline;
        scale = COUNT / span.width();
        shift = -span.from() * scale - 0.5;
        Arrays.fill(powers, Double.NaN);
        for (int slot = 0; slot < COUNT; slot++) {
            int first = slot * TERMS;
            spline.expansion((slot - shift) / scale, 1 / scale, 0.5 - SLACK)
                    .ifPresent(own -> System.arraycopy(own, 0, powers, first, TERMS));
        }
    }

    /** Computes the spline at the first n arguments. The output may be the input. */
    void values(double[] arguments, double[] out, int n) {
        for (int i = valuesFrom(0, arguments, out, n); i < n; i = valuesFrom(i + 1, arguments, out, n)) {
            out[i] = spline.at(arguments[i]);
        }
    }

    /** Goes on to the first argument that has no slot, and returns its place. A loop without a call compiles better. */
    private int valuesFrom(int start, double[] arguments, double[] out, int n) {
        double[] c = powers;
        for (int i = start; i < n; i++) {
            double position = fma(arguments[i], scale, shift);
            double rounded = position + Kernels.ROUNDER;
            double t = position - (rounded - Kernels.ROUNDER);
            int p = first(rounded);
            double high = fma(fma(fma(c[p + 7], t, c[p + 6]), t, c[p + 5]), t, c[p + 4]);
            double value = fma(fma(fma(fma(high, t, c[p + 3]), t, c[p + 2]), t, c[p + 1]), t, c[p]);
            if (!isInside(rounded) || Double.isNaN(value)) {
                return i;
            }
            out[i] = value;
        }
        return n;
    }

    /** Computes the derivative too, from the same coefficients by Horner's rule. Either output may be the input. */
    void valuesAndSlopes(double[] arguments, double[] out, double[] slopes, int n) {
        Spline derivative = spline.derivative();
        for (int i = bothFrom(0, arguments, out, slopes, n); i < n; i = bothFrom(i + 1, arguments, out, slopes, n)) {
            double argument = arguments[i];
            out[i] = spline.at(argument);
            slopes[i] = derivative.at(argument);
        }
    }

    private int bothFrom(int start, double[] arguments, double[] out, double[] slopes, int n) {
        double[] c = powers;
        for (int i = start; i < n; i++) {
            double position = fma(arguments[i], scale, shift);
            double rounded = position + Kernels.ROUNDER;
            double t = position - (rounded - Kernels.ROUNDER);
            int p = first(rounded);
            double from6 = fma(c[p + 7], t, c[p + 6]);
            double from5 = fma(from6, t, c[p + 5]);
            double from4 = fma(from5, t, c[p + 4]);
            double from3 = fma(from4, t, c[p + 3]);
            double from2 = fma(from3, t, c[p + 2]);
            double from1 = fma(from2, t, c[p + 1]);
            double value = fma(from1, t, c[p]);
            double high = fma(fma(fma(c[p + 7], t, from6), t, from5), t, from4);
            if (!isInside(rounded) || Double.isNaN(value)) {
                return i;
            }
            out[i] = value;
            slopes[i] = scale * fma(fma(fma(high, t, from3), t, from2), t, from1);
        }
        return n;
    }

    /** Returns where a slot's coefficients start, given its index plus the rounder. Any other number gives some slot's. */
    private static int first(double rounded) {
        return ((int) Double.doubleToRawLongBits(rounded) & (COUNT - 1)) * TERMS;
    }

    private static boolean isInside(double rounded) {
        return (Double.doubleToRawLongBits(rounded) & -COUNT) == Double.doubleToRawLongBits(Kernels.ROUNDER);
    }
}
