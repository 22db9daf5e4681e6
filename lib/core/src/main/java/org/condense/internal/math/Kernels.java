package org.condense.internal.math;

import static org.condense.internal.math.Arithmetic.fma;

/**
 * The inner loops that the JIT compiler cannot vectorise by itself, in plain Java. A subclass overrides them with the
 * Vector API, and gives exactly the same digits: both use the same rounded operations in the same order.
 *
 * <p>Each acts on the first n places of arrays whose length is a multiple of {@link #PADDING}, and may also write the
 * places up to the next multiple. The output may be one of the inputs.
 */
public class Kernels {
    /** A multiple of the number of doubles in any vector register. */
    public static final int PADDING = 8;

    /** The levels of a binary tree whose nodes one hash can serve. */
    public static final int LEVELS = 6;

    protected static final double LN2_HIGH = 0x1.62e42feep-1;
    protected static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    protected static final double LOG2_E = 1.4426950408889634;

    /** Adding this rounds to an integer, which is then in the lowest bits. */
    protected static final double ROUNDER = 0x1.8p52;

    /** Adding this to the bits of a double makes its exponent step at √2 times a power of two. */
    protected static final long CENTRING = (1023L << 52) - Double.doubleToRawLongBits(Math.sqrt(0.5));

    private static final ThreadLocal<double[]> SCRATCH = ThreadLocal.withInitial(() -> new double[0]);

    /** Returns the fastest kernels that are ready. */
    public static Kernels best() {
        return Warmup.kernels();
    }

    /** Returns the least allowed array length that is at least n. */
    public static int padded(int n) {
        return (n + PADDING - 1) & -PADDING;
    }

    /** Takes a where scale · test + shift is positive, b where it is not, and NaN where it is NaN. */
    public void select(double[] test, double scale, double shift, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            // Tests seldom follow a pattern, so the choice is made on bits, without a branch.
            double t = fma(test[i], scale, shift);
            long positive = Double.doubleToRawLongBits(0.0 - t) >> 63;
            long chosen =
                    (Double.doubleToRawLongBits(a[i]) & positive) | (Double.doubleToRawLongBits(b[i]) & ~positive);
            out[i] = Double.isNaN(t) ? Double.NaN : Double.longBitsToDouble(chosen);
        }
    }

    /** Computes exp(x) for x = scale · a + shift, as 2^k exp(r) with |r| ≤ ln(2) / 2; it is 0 below -708, and infinite above 709. */
    public void exp(double[] a, double scale, double shift, double[] out, int n) {
        Arithmetic.affine(a, scale, shift, out, n);
        // The arithmetic is in loops of its own, which the compiler can vectorise.
        double[] r = scratch(n);
        for (int i = 0; i < n; i++) {
            double k = fma(out[i], LOG2_E, ROUNDER) - ROUNDER;
            r[i] = fma(k, -LN2_LOW, fma(k, -LN2_HIGH, out[i]));
        }
        expSeries(r, n);
        scaleByExponents(out, r, out, n);
    }

    private static void expSeries(double[] values, int n) {
        for (int i = 0; i < n; i++) {
            double r = values[i];
            double s = r * r;
            double even = fma(
                    fma(fma(fma(fma(s, 1.0 / 479001600, 1.0 / 3628800), s, 1.0 / 40320), s, 1.0 / 720), s, 1.0 / 24),
                    s,
                    0.5);
            double odd = fma(fma(fma(fma(s, 1.0 / 39916800, 1.0 / 362880), s, 1.0 / 5040), s, 1.0 / 120), s, 1.0 / 6);
            values[i] = fma(fma(odd, r, even), s, r);
        }
    }

    private static void scaleByExponents(double[] x, double[] series, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double power =
                    Double.longBitsToDouble((Double.doubleToRawLongBits(fma(x[i], LOG2_E, ROUNDER)) + 1023) << 52);
            out[i] = x[i] < -708 ? 0 : x[i] > 709 ? Double.POSITIVE_INFINITY : fma(series[i], power, power);
        }
    }

    /** Computes log(x) as k ln(2) + 2 artanh((m - 1) / (m + 1)) with m near 1; a subnormal x counts as 0. */
    public void log(double[] a, double[] out, int n) {
        double[] m = scratch(n);
        for (int i = 0; i < n; i++) {
            m[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(a[i]) - (exponent(a[i]) << 52));
        }
        logSeries(m, n);
        addExponents(a, m, out, n);
    }

    private static long exponent(double x) {
        return ((Double.doubleToRawLongBits(x) + CENTRING) >>> 52) - 1023;
    }

    private static void logSeries(double[] m, int n) {
        for (int i = 0; i < n; i++) {
            double t = (m[i] - 1) / (m[i] + 1);
            double s = t * t;
            double high = fma(fma(fma(fma(s, 2.0 / 19, 2.0 / 17), s, 2.0 / 15), s, 2.0 / 13), s, 2.0 / 11);
            m[i] = t * fma(fma(fma(fma(fma(high, s, 2.0 / 9), s, 2.0 / 7), s, 2.0 / 5), s, 2.0 / 3), s, 2);
        }
    }

    private static void addExponents(double[] a, double[] series, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double x = a[i];
            if (x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE) {
                out[i] = fma((double) exponent(x), LN2_HIGH + LN2_LOW, series[i]);
            } else {
                out[i] = x > 1 ? x : x >= 0 ? Double.NEGATIVE_INFINITY : Double.NaN;
            }
        }
    }

    /** Computes a · t⁸ plus the polynomial in t with the eight coefficients from {@code first} on, lowest first. */
    public void horner(double[] c, int first, double[] t, double[] a, double[] out, int n) {
        // With the coefficients in locals, the compiler can vectorise the loop.
        double c0 = c[first];
        double c1 = c[first + 1];
        double c2 = c[first + 2];
        double c3 = c[first + 3];
        double c4 = c[first + 4];
        double c5 = c[first + 5];
        double c6 = c[first + 6];
        double c7 = c[first + 7];
        for (int i = 0; i < n; i++) {
            double v = t[i];
            double high = fma(fma(fma(fma(a[i], v, c7), v, c6), v, c5), v, c4);
            out[i] = fma(fma(fma(fma(high, v, c3), v, c2), v, c1), v, c0);
        }
    }

    /** Returns the sum of the first n places, taken as eight interleaved sums. */
    public double sum(double[] a, int n) {
        double sum = 0;
        for (int lane = 0; lane < PADDING / 2; lane++) {
            double low = 0;
            double high = 0;
            for (int i = lane; i < (n & -PADDING); i += PADDING) {
                low += a[i];
                high += a[i + PADDING / 2];
            }
            sum += low + high;
        }
        return plusRest(sum, a, n);
    }

    /** Returns the sum of {@code a[i] * b[offset + i]} over all of a, interleaved in the same way. */
    public double dot(double[] a, double[] b, int offset) {
        double sum = 0;
        for (int lane = 0; lane < PADDING / 2; lane++) {
            double low = 0;
            double high = 0;
            for (int i = lane; i < a.length; i += PADDING) {
                low += a[i] * b[offset + i];
                high += a[i + PADDING / 2] * b[offset + i + PADDING / 2];
            }
            sum += low + high;
        }
        return sum;
    }

    protected static double plusRest(double sum, double[] a, int n) {
        double total = sum;
        for (int i = n & -PADDING; i < n; i++) {
            total += a[i];
        }
        return total;
    }

    private static double[] scratch(int n) {
        if (SCRATCH.get().length < n) {
            SCRATCH.set(new double[n]);
        }
        return SCRATCH.get();
    }

    /** Gives the random bits of the first digits of {@code digits[i] ^ mask}; a leading 1 tells the levels apart. */
    public void prefixes(long key, int level, long[] digits, long mask, long[] bits) {
        for (int i = 0; i < digits.length; i++) {
            bits[i] = Hash.at(key, ((digits[i] ^ mask) >>> 1 | Long.MIN_VALUE) >>> (63 - level));
        }
    }

    /** Flips the next {@link #LEVELS} digits, each by the one of those bits that the digits before it select. */
    public void flip(int level, long[] digits, long mask, long[] bits, long[] flipped) {
        for (int i = 0; i < digits.length; i++) {
            long node = (digits[i] ^ mask) << level >>> (65 - LEVELS) | 1L << (LEVELS - 1);
            long flips = 0;
            for (int k = 0; k < LEVELS; k++) {
                flips = flips >>> 1 | bits[i] >>> (node >>> k) << 63;
            }
            flipped[i] ^= flips >>> level;
        }
    }

    /** Fills with the uniforms of a stream, from index {@code first} on. */
    public void random(long key, long first, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Hash.uniform(Hash.at(key, first + i));
        }
    }

    /** Fills with the binary fractions {@code (digits[i] ^ mask) + shift}, modulo 1. */
    public void fractions(long[] digits, long mask, long shift, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Hash.uniform((digits[i] ^ mask) + shift);
        }
    }
}
