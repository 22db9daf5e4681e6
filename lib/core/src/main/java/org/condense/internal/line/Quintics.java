package org.condense.internal.line;

import org.condense.internal.math.Normals;
import org.condense.pipeline.Curve;

/**
 * Adds the roots on rising spans without a kink, which take no more evaluations of the model. The position is interpolated
 * as a quintic in the output, by Hermite's method, through a span's ends and one point between them. That point also tests
 * the span: the quintic must hardly differ from the cubic through the ends alone, as it would across a kink.
 */
final class Quintics {
    /** A difference of rounding. A path or a flow through arcs that are normal is straight between its kinks, and passes. */
    static final double EXACT = 1e-11;

    /** A difference, as a share of the span, that is close enough for a model whose own error is large. */
    static final double CLOSE = 2e-4;

    /**
     * The relative error of a density, over the difference allowed. It is typically a hundredth of this, and about this
     * at worst, where the curvature jumps as it does at the mode of a triangular distribution.
     */
    static final double ERROR = 0.05;

    /** The slopes at the ends are within this factor of the chord's, so that the quintic rises throughout. */
    private static final double GENTLE = 2;

    /** The roots that wait for one pass of the normal density and tail. */
    private static final int BATCH = 512;

    private final double[] x;
    private final double[][] sums;
    private final double tolerance;
    private final Normals normals = new Normals(BATCH);

    // For each root: its place and its point, its line's weight, dt/dx, and the tails at its span's ends.
    private final double[] roots = new double[BATCH];
    private final int[] points = new int[BATCH];
    private final double[] weights = new double[BATCH];
    private final double[] rates = new double[BATCH];
    private final double[] firstTails = new double[BATCH];
    private final double[] lastTails = new double[BATCH];
    private final double[] heights = new double[BATCH];
    private final double[] tails = new double[BATCH];
    private int count;

    Quintics(double[] x, double[][] sums, double tolerance) {
        this.tolerance = tolerance;
        this.x = x;
        this.sums = sums;
    }

    /** Takes the roots of all the points that a span still has to find, if it passes the test at this position inside it. */
    boolean add(Span span, double t, double h, double slope, double weight) {
        // In units of the span, the position is a u + b u² + c u³ + u² (1 - u)² (e + f u) where the output is u.
        double width = span.t1 - span.t0;
        double rise = span.h1 - span.h0;
        double chord = width / rise;
        double a = 1 / (chord * span.s0);
        double last = 1 / (chord * span.s1);
        double b = 3 - 2 * a - last;
        double c = a + last - 2;
        double m = (h - span.h0) / rise;
        double bump = m * (1 - m);
        double atTest = ((t - span.t0) / width - m * (a + m * (b + m * c))) / (bump * bump);
        double f =
                (1 / (chord * slope) - a - m * (2 * b + 3 * m * c) - atTest * 2 * bump * (1 - 2 * m)) / (bump * bump);
        if (!(Math.abs(atTest) + Math.abs(f) <= tolerance && isGentle(a) && isGentle(last))) {
            return false;
        }
        double e = atTest - f * m;
        add(span, weight, a, b + e, c + f - 2 * e, e - 2 * f, f);
        return true;
    }

    private static boolean isGentle(double slope) {
        return slope > 1 / GENTLE && slope < GENTLE;
    }

    /** Takes the roots, given the quintic's coefficients of u to u⁵. */
    private void add(Span span, double weight, double c1, double c2, double c3, double c4, double c5) {
        double width = span.t1 - span.t0;
        double perOutput = 1 / (span.h1 - span.h0);
        for (int k = span.first; k < span.end; k++) {
            double u = (x[k] - span.h0) * perOutput;
            roots[count] = span.t0 + width * u * (c1 + u * (c2 + u * (c3 + u * (c4 + u * c5))));
            rates[count] = width * perOutput * (c1 + u * (2 * c2 + u * (3 * c3 + u * (4 * c4 + u * 5 * c5))));
            points[count] = k;
            weights[count] = weight;
            firstTails[count] = span.tail0;
            lastTails[count] = span.tail1;
            if (++count == BATCH) {
                flush();
            }
        }
    }

    void flush() {
        Normals.density(roots, 1, 0, heights, count);
        for (int i = 0; i < count; i++) {
            sums[Curve.DENSITY][points[i]] += weights[i] * rates[i] * heights[i];
        }
        if (sums.length > 1) {
            normals.tail(roots, heights, tails, count);
            for (int i = 0; i < count; i++) {
                sums[Curve.CDF][points[i]] += weights[i] * Math.abs(tails[i] - firstTails[i]);
                sums[Curve.SURVIVAL][points[i]] += weights[i] * Math.abs(lastTails[i] - tails[i]);
            }
        }
        count = 0;
    }
}
