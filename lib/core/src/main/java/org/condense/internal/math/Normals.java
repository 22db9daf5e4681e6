package org.condense.internal.math;

/** {@link Gaussian}'s functions on arrays, as a few passes of the {@link Kernels}. One thread uses an instance. */
public final class Normals {
    /** Beyond this probability a third approximation takes over, which about one block in thirty million needs. */
    private static final double FAR = 1.4e-11;

    private final double[] first;
    private final double[] second;
    private final double[] third;
    private final double[] zeros;
    private final int[] inTails;

    /** Makes room for up to this many values. */
    public Normals(int capacity) {
        first = new double[Kernels.padded(capacity)];
        second = new double[first.length];
        third = new double[first.length];
        zeros = new double[first.length];
        inTails = new int[first.length];
    }

    /** Computes the density at scale · z + shift. */
    public static void density(double[] z, double scale, double shift, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double standard = Arithmetic.fma(z[i], scale, shift);
            out[i] = standard * standard;
        }
        Kernels.best().exp(out, -0.5, Gaussian.LOG_PEAK, out, n);
    }

    /** Computes Φ(-|z|), given the density at z. */
    public void tail(double[] z, double[] density, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            first[i] = 1 / (Math.abs(z[i]) + Gaussian.PIVOT);
        }
        Arithmetic.affine(first, -2 * Gaussian.PIVOT, 1, second, n);
        double[] sum = zeros;
        for (int k = Gaussian.MILLS.length - 8; k >= 0; k -= 8) {
            Kernels.best().horner(Gaussian.MILLS, k, second, sum, third, n);
            sum = third;
        }
        scale(first, third, density, out, n);
    }

    private static void scale(double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i] * c[i];
        }
    }

    /**
     * Computes the quantiles of coordinates: multiples of 2^-53 that are strictly between 0 and 1. All take the centre's
     * formula, and the 15% that need a logarithm instead are gathered into passes of their own.
     */
    public void quantile(double[] p, double[] out, int n) {
        int count = findTails(p, n);
        Arithmetic.gather(p, inTails, first, count);
        nearerTails(first, second, count);
        if (isFar(second, count)) {
            for (int i = 0; i < n; i++) {
                out[i] = Gaussian.quantile(p[i]);
            }
            return;
        }
        Kernels.best().log(second, second, count);
        depths(second, count);
        polynomial(Gaussian.TAIL_TOP, second, third, count);
        polynomial(Gaussian.TAIL_BOTTOM, second, second, count);
        signedRatios(first, third, second, count);
        centred(p, second, n);
        polynomial(Gaussian.CENTRE_TOP, second, third, n);
        polynomial(Gaussian.CENTRE_BOTTOM, second, second, n);
        ratios(p, third, second, out, n);
        for (int k = 0; k < count; k++) {
            out[inTails[k]] = first[k];
        }
    }

    /** Lists the places beyond the centre, without a branch for each, and returns how many they are. */
    private int findTails(double[] p, int n) {
        centred(p, second, n);
        int count = 0;
        for (int i = 0; i < n; i++) {
            inTails[count] = i;
            count += (int) (Double.doubleToRawLongBits(second[i]) >>> 63);
        }
        return count;
    }

    private static void centred(double[] p, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = 0.180625 - (p[i] - 0.5) * (p[i] - 0.5);
        }
    }

    private static void depths(double[] logs, int n) {
        for (int i = 0; i < n; i++) {
            logs[i] = Math.sqrt(0 - logs[i]) - 1.6;
        }
    }

    private void polynomial(double[] powers, double[] t, double[] out, int n) {
        Kernels.best().horner(powers, 0, t, zeros, out, n);
    }

    private static void ratios(double[] p, double[] top, double[] bottom, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = top[i] * (p[i] - 0.5) / bottom[i];
        }
    }

    /** Replaces each p by the ratio, with the sign of its side. */
    private static void signedRatios(double[] p, double[] top, double[] bottom, int n) {
        for (int i = 0; i < n; i++) {
            p[i] = top[i] * (p[i] - 0.5) / (bottom[i] * Math.abs(p[i] - 0.5));
        }
    }

    private static void nearerTails(double[] p, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = 0.5 - Math.abs(p[i] - 0.5);
        }
    }

    /** Returns whether any tail is below {@link #FAR}, without a branch for each. */
    private boolean isFar(double[] tails, int n) {
        for (int i = 0; i < n; i++) {
            third[i] = Math.abs(FAR - tails[i]) + (FAR - tails[i]);
        }
        return Kernels.best().sum(third, n) > 0;
    }
}
