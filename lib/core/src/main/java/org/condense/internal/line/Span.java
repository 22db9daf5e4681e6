package org.condense.internal.line;

import org.condense.internal.math.Hermite;

/** A stretch of one line, with the output h and its slope s at both ends. */
final class Span {
    /** A distance along the line, which is below the tolerance of every scan. */
    private static final double STRAIGHT = 1e-8;

    /** The most by which the two ends of a flat span may differ, in spreads of the output. */
    private static final double LEVEL = 1e-10;

    int line;
    double t0;
    double h0;
    double s0;
    double t1;
    double h1;
    double s1;

    /** Φ(-|t|) at the ends. While roots are sought, these stay at the ends of the whole monotone span. */
    double tail0;

    double tail1;

    /** The evaluation points whose roots are still to be found here, and the trials that have failed in a row. */
    int first;

    int end;
    int failures;

    /** No span straddles t = 0, so its probability is a difference of two tails on one side. */
    double mass() {
        return Math.abs(tail1 - tail0);
    }

    double rounding() {
        return 0x1p-49 * (Math.abs(h0) + Math.abs(h1));
    }

    /** Returns whether the output, whose spread is given, has no slope at either end and one level at both. */
    boolean isFlat(double scale) {
        return Section.isFlat(s0, h0, scale)
                && Section.isFlat(s1, h1, scale)
                && Math.abs(h1 - h0) <= LEVEL * scale + rounding();
    }

    /** Returns whether the ends look like those of a monotone piece without a jump. */
    boolean looksMonotone() {
        double rise = h1 - h0;
        if (Math.abs(rise) <= rounding()) {
            return Math.max(Math.abs(s0), Math.abs(s1)) * (t1 - t0) <= 4 * rounding();
        }
        double run = (t1 - t0) / rise;
        double a = s0 * run;
        double b = s1 * run;
        return a >= 0 && b >= 0 && a <= Hermite.STEEPEST && b <= Hermite.STEEPEST && a + b >= 0.5;
    }

    /** Returns by how much the cubic that matches both ends misses this output and slope in the middle. */
    double miss(double h, double s) {
        double width = t1 - t0;
        return Math.abs(h - (h0 + h1) / 2 - width * (s0 - s1) / 8)
                + Math.abs(width * (s + (s0 + s1) / 4) - 1.5 * (h1 - h0)) / 4;
    }

    /** Returns whether such a miss, as a distance along the line, is within the tolerance. */
    boolean forgives(double error, double tolerance) {
        return error * (t1 - t0) <= tolerance * Math.abs(h1 - h0) + 4 * (t1 - t0) * rounding();
    }

    /** Returns whether the output in the middle lies on the chord, as nearly as any scan asks. */
    boolean isStraight(double h) {
        return forgives(Math.abs(h - (h0 + h1) / 2), STRAIGHT);
    }

    /** Gives both ends the chord's slope, and returns it. */
    double straighten() {
        s0 = (h1 - h0) / (t1 - t0);
        s1 = s0;
        return s0;
    }

    /** Keeps the left half, and puts the right one into another span, given the output and slope in the middle. */
    void halve(double h, double s, Span right) {
        right.copy(this).start((t0 + t1) / 2, h, s);
        end(right.t0, h, s);
    }

    /** Returns whether the span stays well away from the range of these points, whatever its exact shape. */
    boolean isClear(double[] x, boolean monotone, double error) {
        double distance = Math.max(x[0] - Math.max(h0, h1), Math.min(h0, h1) - x[x.length - 1]);
        double bulge = monotone ? 0 : (t1 - t0) * (Math.abs(s0) + Math.abs(s1));
        return distance > 4 * error + bulge;
    }

    /** Returns where the output is x, by the cubic for t that matches both ends. */
    double guess(double x) {
        double width = t1 - t0;
        double rise = h1 - h0;
        double u = (x - h0) / rise;
        double a = rise / (width * s0);
        double b = rise / (width * s1);
        a = a >= 0 && a <= Hermite.STEEPEST ? a : 1;
        b = b >= 0 && b <= Hermite.STEEPEST ? b : 1;
        return t0 + width * u * Hermite.bend(u, a, b);
    }

    /** Returns the second derivative at t of the cubic for h that matches both ends. */
    double curvature(double t) {
        double inverse = 1 / (t1 - t0);
        double u = 6 * (t - t0) * inverse;
        return ((u - 4) * s0 + (u - 2) * s1 + (6 - 2 * u) * (h1 - h0) * inverse) * inverse;
    }

    void start(double t, double h, double s) {
        t0 = t;
        h0 = h;
        s0 = s;
    }

    void end(double t, double h, double s) {
        t1 = t;
        h1 = h;
        s1 = s;
    }

    Span copy(Span other) {
        line = other.line;
        start(other.t0, other.h0, other.s0);
        end(other.t1, other.h1, other.s1);
        tail0 = other.tail0;
        tail1 = other.tail1;
        first = other.first;
        end = other.end;
        failures = other.failures;
        return this;
    }
}
