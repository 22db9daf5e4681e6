package org.condense.internal.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.condense.internal.survey.Side;
import org.condense.pipeline.BadInputException;
import org.condense.pipeline.Curve;

/**
 * A tally at points in the caller's order. Errors include what tables and rounding add, which replications share.
 *
 * @param grid all the points that the tally has, in increasing order
 * @param places where each of x is among them
 * @param accuracy the relative error of the terms
 */
@SuppressWarnings("ArrayRecordComponent")
public record Readings(
        Tally tally, double[] grid, double[] x, int[] places, double scale, double accuracy, Floors floors) {
    /** The relative accuracy of the distributions' tables and of the fast sums. */
    private static final double ACCURACY = 1e-10;

    /** The last places of x that the arithmetic before a comparison with it can spoil. */
    private static final int ULPS = 4;

    /** A first-order bound on rounding fails beside a pole of the density, so it is cut off at this share. */
    private static final double MOST_ROUNDING = 1e-3;

    /** The peak density of a normal distribution, times its interquartile range. */
    public static final double USUAL_PEAK = 0.54;

    /** Returns the readings of a tally at some of its points, unless it lacks one. */
    static Optional<Readings> of(Tally tally, double[] grid, double[] x, double scale, double accuracy) {
        int[] places = Arrays.stream(x)
                .mapToInt(point -> Arrays.binarySearch(grid, point + 0.0))
                .toArray();
        return Optional.of(new Readings(
                        tally, grid, x, places, scale, Math.max(ACCURACY, accuracy), Floors.none(x.length)))
                .filter(any -> Arrays.stream(places).allMatch(place -> place >= 0));
    }

    /** Returns the same replications at other points, if they were evaluated there too. */
    public Optional<Readings> at(double[] others) {
        return of(tally, grid, others, scale, accuracy);
    }

    public Readings with(Floors other) {
        return new Readings(tally, grid, x, places, scale, accuracy, other);
    }

    /** Returns these readings without the allowance for runs never met, for a caller that has looked for those. */
    public Readings audited() {
        return with(floors.audited());
    }

    /** Runs never met could take their share of the density away, or add as much as usual runs do. */
    private Stat sampledDensity(int k) {
        Stat density = tally.at(Curve.DENSITY, places[k]);
        return density.atLeast(floors.density()[k])
                .widened(floors.unseen() * Math.max(Math.abs(density.value()), USUAL_PEAK / scale));
    }

    public int size() {
        return x.length;
    }

    public Stat density(int k) {
        Stat density = sampledDensity(k);
        return density.widened(density.value() * Math.min(MOST_ROUNDING, accuracy + ULPS * Math.ulp(x[k]) / scale));
    }

    public Stat cdf(int k) {
        return tail(Curve.CDF, k);
    }

    public Stat survival(int k) {
        return tail(Curve.SURVIVAL, k);
    }

    public Stat tail(Side side, int k) {
        return side == Side.LOWER ? cdf(k) : survival(k);
    }

    public Stat smallerTail(int k) {
        return cdf(k).value() < 0.5 ? cdf(k) : survival(k);
    }

    public static BadInputException noCdf() {
        return new BadInputException("this estimator gives only a density; give it a conditional cdf as well");
    }

    /** The smaller tail keeps its relative accuracy, and the larger is its complement. */
    private Stat tail(int row, int k) {
        if (!tally.hasCdf()) {
            throw noCdf();
        }
        Stat below = tally.at(Curve.CDF, places[k]);
        Stat above = tally.at(Curve.SURVIVAL, places[k]);
        boolean lower = below.value() <= above.value();
        Stat small = lower ? below : above;
        double value = Math.max(0, small.value());
        double rounding = Math.min(
                MOST_ROUNDING * value,
                ULPS
                        * Math.ulp(x[k])
                        * Math.abs(tally.at(Curve.DENSITY, places[k]).value()));
        return new Stat(lower == (row == Curve.CDF) ? value : 1 - value, floors.tail(k, small.se()))
                .widened(accuracy * value + rounding);
    }

    /** Returns one replication's value. */
    public double of(Curve curve, int row, int k) {
        return curve.rows()[row][places[k]];
    }

    /** Returns the probability between point k and the next. */
    public Stat jump(int k) {
        int row = cdf(k).value() < 0.5 ? Curve.CDF : Curve.SURVIVAL;
        Stat jump = tally.of(curve -> (row == Curve.CDF ? 1 : -1) * (of(curve, row, k + 1) - of(curve, row, k)));
        return jump.atLeast(floors.tail(k, jump.se()))
                .atLeast(floors.tail(k + 1, jump.se()))
                .widened(accuracy * jump.value());
    }

    /** Returns the variance of one replication's density, integrated over the points by the trapezoid rule. */
    public double integratedVariance() {
        int[] order = IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> x[k]))
                .mapToInt(k -> k)
                .toArray();
        double sum = order.length < 2 ? Double.NaN : 0;
        for (int i = 1; i < order.length; i++) {
            sum += (x[order[i]] - x[order[i - 1]])
                    * (tally.variance(Curve.DENSITY, places[order[i]])
                            + tally.variance(Curve.DENSITY, places[order[i - 1]]))
                    / 2;
        }
        return sum;
    }

    /** Returns the relative standard error of a point's smaller tail; 0 if the estimator has no cdf, or found no tail. */
    public double tailError(int k) {
        return tally.hasCdf() && smallerTail(k).value() > 0 ? smallerTail(k).relativeError() : 0;
    }

    /** Returns the largest standard error at some points: of the density as a share of its peak or, with none, of the cdf. */
    public double relativeError(int[] some) {
        double peak = Arrays.stream(some)
                .mapToDouble(k -> Math.abs(density(k).value()))
                .max()
                .orElse(0);
        if (peak == 0 && tally.hasCdf()) {
            return Arrays.stream(some).mapToDouble(k -> cdf(k).se()).max().orElse(0);
        }
        // What unseen runs could add is judged beside the usual peak, even at points where the density is next to 0.
        double height = floors.unseen() > 0 ? Math.max(peak, USUAL_PEAK / scale) : peak;
        // Rounding is left out, because no n would mend it.
        return Arrays.stream(some)
                .mapToDouble(k -> sampledDensity(k).se())
                .map(error -> error == 0 ? 0 : error / height)
                .max()
                .orElse(0);
    }
}
