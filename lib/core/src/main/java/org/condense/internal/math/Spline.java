package org.condense.internal.math;

import static org.condense.internal.math.Arithmetic.fma;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A piecewise polynomial of degree 7 that goes on as a straight line past both ends. */
public final class Spline implements Serializable {
    private static final long serialVersionUID = 1L;
    static final int TERMS = 8;

    /** A piece is its centre, the inverse of its half width, and its coefficients. */
    private static final int STRIDE = TERMS + 2;

    private static final int MOST_PIECES = 4000;
    private static final double[] CHECKS = {-0.96, -0.43, 0, 0.43, 0.96};

    /** Piece k ends at {@code ends[k]}; the last end is infinite. */
    private final double[] ends;

    private final double[] pieces;
    private final int[] guide;
    private final double guideScale;

    /** It travels with a serialized spline, so that a program pairs the two alike everywhere, and rounds alike. */
    private Spline derivative;

    private transient volatile Slots slots;

    private Spline(double[] ends, double[] pieces) {
        this.ends = ends;
        this.pieces = pieces;
        // Fitted pieces come from halving, so they end where slots do, and a search seldom has a step to take.
        guide = new int[8 * Integer.highestOneBit(ends.length) + 1];
        double margin = isSteps() ? -1e-6 : 1e-11;
        double width = ends[Math.max(0, ends.length - 2)] - ends[0];
        guideScale = width > 0 ? (guide.length - 1) / width : 0;
        for (int g = 1, k = 0; g < guide.length && guideScale > 0; g++) {
            while (ends[k] < ends[0] + (g + margin) / guideScale) {
                k++;
            }
            guide[g] = k;
        }
    }

    /** Returns the step function that takes value k up to threshold k, and the last value after the last threshold. */
    public static Spline steps(double[] thresholds, double[] values) {
        double[] ends = Arrays.copyOf(thresholds, values.length);
        ends[values.length - 1] = Double.POSITIVE_INFINITY;
        double[] pieces = new double[values.length * STRIDE];
        for (int k = 0; k < values.length; k++) {
            pieces[k * STRIDE + 2] = values[k];
        }
        return new Spline(ends, pieces);
    }

    /**
     * Fits f by halving pieces until each is good, or gives up if f is too rough.
     *
     * @param tolerance the error allowed, given the argument and the value of f
     */
    public static Optional<Spline> fit(DoubleUnaryOperator f, double from, double to, DoubleBinaryOperator tolerance) {
        List<double[]> fitted = new ArrayList<>();
        List<Double> ends = new ArrayList<>(List.of(from));
        Deque<Double> pending = new ArrayDeque<>(List.of(to));
        while (!pending.isEmpty()) {
            double left = ends.get(ends.size() - 1);
            double half = (pending.peek() - left) / 2;
            double[] powers = Chebyshev.powers(Arrays.stream(Chebyshev.nodes(left, pending.peek(), TERMS))
                    .map(f)
                    .toArray());
            boolean good = true;
            for (int k = 0; good && k < CHECKS.length; k++) {
                double v = left + half * (1 + CHECKS[k]);
                double exact = f.applyAsDouble(v);
                good = Math.abs(Chebyshev.horner(powers, CHECKS[k]) - exact) <= tolerance.applyAsDouble(v, exact);
            }
            if (good || half < 1e-13 * (to - from)) {
                fitted.add(piece(left + half, half, powers));
                ends.add(pending.pop());
            } else {
                pending.push(left + half);
            }
            if (fitted.size() > MOST_PIECES) {
                return Optional.empty();
            }
        }
        double reach = (to - from) / 64;
        double first = f.applyAsDouble(from);
        double last = f.applyAsDouble(to);
        fitted.add(0, piece(from, reach, first, f.applyAsDouble(from + reach) - first));
        fitted.add(piece(to, reach, last, last - f.applyAsDouble(to - reach)));
        ends.add(Double.POSITIVE_INFINITY);
        return Optional.of(new Spline(
                ends.stream().mapToDouble(end -> end).toArray(),
                fitted.stream().flatMapToDouble(Arrays::stream).toArray()));
    }

    private static double[] piece(double centre, double half, double... powers) {
        double[] piece = new double[STRIDE];
        piece[0] = centre;
        piece[1] = 1 / half;
        System.arraycopy(powers, 0, piece, 2, powers.length);
        return piece;
    }

    public double at(double argument) {
        double v = Math.abs(argument) > 1e30 ? Math.copySign(1e30, argument) : argument;
        double[] c = pieces;
        int p = pieceOf(v) * STRIDE;
        double t = (v - c[p]) * c[p + 1];
        double high = fma(fma(fma(c[p + 9], t, c[p + 8]), t, c[p + 7]), t, c[p + 6]);
        return fma(fma(fma(fma(high, t, c[p + 5]), t, c[p + 4]), t, c[p + 3]), t, c[p + 2]);
    }

    private int pieceOf(double v) {
        int slot = (int) ((v - ends[0]) * guideScale);
        int k = slot >= 0 && slot < guide.length ? guide[slot] : slot < 0 ? 0 : guide[guide.length - 1];
        while (v > ends[k]) {
            k++;
        }
        return k;
    }

    /** Computes the spline at the first n arguments. The output may be the input. */
    public void apply(double[] arguments, double[] out, int n) {
        if (isSteps()) {
            for (int i = 0; i < n; i++) {
                out[i] = Double.isNaN(arguments[i]) ? Double.NaN : pieces[pieceOf(arguments[i]) * STRIDE + 2];
            }
        } else {
            slots().values(arguments, out, n);
        }
    }

    /** Computes a fitted spline and its {@link #derivative}, in little more than the time of either. */
    public void applyWithSlopes(double[] arguments, double[] out, double[] slopes, int n) {
        slots().valuesAndSlopes(arguments, out, slopes, n);
    }

    private Slots slots() {
        if (slots == null) {
            slots = new Slots(this, new Range(ends[0], ends[ends.length - 2]));
        }
        return slots;
    }

    /** Returns the coefficients of the powers of (v - centre) / unit, if one piece holds out to this many units each way. */
    Optional<double[]> expansion(double centre, double unit, double reach) {
        int k = pieceOf(centre - reach * unit);
        if (centre + reach * unit > ends[k]) {
            return Optional.empty();
        }
        int p = k * STRIDE;
        double origin = (centre - pieces[p]) * pieces[p + 1];
        double[] powers = Arrays.copyOfRange(pieces, p + 2, p + STRIDE);
        // Taylor's shift: each synthetic division leaves the next coefficient.
        double factor = 1;
        for (int power = 0; power < TERMS; power++) {
            for (int j = TERMS - 2; j >= power; j--) {
                powers[j] += origin * powers[j + 1];
            }
            powers[power] *= factor;
            factor *= unit * pieces[p + 1];
        }
        return Optional.of(powers);
    }

    public int size() {
        return ends.length;
    }

    /** Returns the same spline, but level past both ends. */
    public Spline level() {
        double[] changed = pieces.clone();
        changed[3] = 0;
        changed[changed.length - STRIDE + 3] = 0;
        return new Spline(ends, changed);
    }

    /** Returns whether this is a step function. */
    public boolean isSteps() {
        return pieces[1] == 0;
    }

    /** Returns whether another spline is the very one that {@link #derivative} gives. */
    public synchronized boolean hasDerivative(Spline other) {
        return other.equals(derivative);
    }

    public synchronized Spline derivative() {
        if (derivative == null) {
            double[] slopes = pieces.clone();
            for (int p = 0; p < slopes.length; p += STRIDE) {
                for (int k = 1; k <= TERMS; k++) {
                    slopes[p + 1 + k] = k < TERMS ? k * pieces[p + 2 + k] * pieces[p + 1] : 0;
                }
            }
            derivative = new Spline(ends, slopes);
        }
        return derivative;
    }
}
