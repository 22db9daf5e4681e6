package org.condense.internal.query;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.condense.internal.math.Gaussian;
import org.condense.internal.math.Hermite;
import org.condense.internal.result.Floors;
import org.condense.internal.result.Readings;
import org.condense.internal.result.Sampler;
import org.condense.internal.result.Stat;
import org.condense.internal.result.Woodruff;
import org.condense.internal.survey.Side;
import org.condense.internal.survey.Survey;
import org.condense.pipeline.BadInputException;

/** Solves F(q) = p on the mean of the replications' cdfs, for several p in each pass. The error of q is se(F) / f. */
final class Quantiles {
    /** Enough to double a step outwards 80 times, and then to halve a bracket down to rounding. */
    private static final int MOST_PASSES = 150;

    /** After this many passes, every other trial is a bisection, so that a jump cannot stall the interpolation. */
    private static final int TRUSTING_PASSES = 4;

    /** A bracket this many margins of rounding wide is as narrow as the two readings around an atom. */
    private static final double CLOSED = 2.5;

    /** In such a bracket, a cdf within this many errors of p has no jump there. */
    private static final double NO_JUMP = 3;

    /** A last Newton step may be one standard error long, or this share of one if the density is only a smoothed one. */
    private static final double SMOOTHED_STEP = 0.1;

    /** A cdf that falls short of p by this share, as a sum of exact masses may, has reached it. */
    private static final double ROUNDING = 1e-14;

    /** An interpolation is taken to be off by this part of its distance from one over three times the width. */
    private static final double WIDER_ERRS = 3;

    /** When a search may end. */
    enum Finish {
        /** At the root of the estimator's own cdf. */
        AT_ROOT,
        /** Also between two known points, without another pass, if interpolating adds little to the error. */
        INTERPOLATED
    }

    /** One pass's result for one probability. */
    sealed interface Step {}

    /**
     * A quantile, before the floors of its cdf are known.
     *
     * @param density the density there, or 0 at an atom or a jump
     * @param bracket the width within which it was found
     * @param cdfError the error of the cdf that the replications show
     */
    record Found(double x, double density, double bracket, double cdfError) implements Step {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Try(double... x) implements Step {}

    /** What is known at one point; the score is the normal quantile of the cdf, taken from the smaller tail. */
    private record Known(double x, double density, double cdf, double survival, double se) {
        double score() {
            return cdf < 0.5 ? Gaussian.quantile(cdf) : -Gaussian.quantile(survival);
        }

        /** Returns F(x) - p. */
        double excess(double p) {
            return p < 0.5 ? cdf - p : (1 - p) - survival;
        }
    }

    private final Sampler sampler;
    private final Finish finish;
    private final TreeMap<Double, Known> known = new TreeMap<>();

    /** Starts from readings that the same sampler gave, among them those around the atoms. */
    Quantiles(Sampler sampler, List<Readings> readings, Finish finish) {
        this.sampler = sampler;
        this.finish = finish;
        readings.forEach(own -> learn(own.with(Floors.none(own.size()))));
    }

    private void learn(Readings readings) {
        for (int k = 0; k < readings.size(); k++) {
            Stat cdf = readings.cdf(k);
            known.put(
                    readings.x()[k],
                    new Known(
                            readings.x()[k],
                            readings.density(k).value(),
                            cdf.value(),
                            readings.survival(k).value(),
                            cdf.se()));
        }
    }

    List<Found> solve(double... p) {
        Map<Integer, Found> solved = new TreeMap<>();
        for (int pass = 0; pass <= MOST_PASSES; pass++) {
            DoubleStream.Builder trials = DoubleStream.builder();
            for (int i = 0; i < p.length; i++) {
                Step step = solved.containsKey(i) ? solved.get(i) : step(p[i], pass);
                if (step instanceof Found found) {
                    solved.put(i, found);
                } else if (step instanceof Try next) {
                    Arrays.stream(next.x).forEach(trials);
                }
            }
            if (solved.size() == p.length) {
                return List.copyOf(solved.values());
            }
            learn(sampler.exactlyAt(trials.build().toArray()));
        }
        throw new BadInputException(
                "a quantile lies further out than the estimator reaches; ask for a less extreme one");
    }

    private Step step(double p, int pass) {
        Optional<Known> high = firstReaching(p);
        if (high.isEmpty()) {
            return outwards(known.lastKey(), Side.UPPER, pass);
        }
        if (high.get().x <= known.firstKey()) {
            return outwards(known.firstKey(), Side.LOWER, pass);
        }
        Known low = known.lowerEntry(high.get().x).getValue();
        return high.get().x - low.x <= CLOSED * sampler.atoms().margin(high.get().x)
                ? inClosed(low, high.get(), p)
                : narrow(low, high.get(), p, pass);
    }

    /** Steps beyond the known points, at least doubling their distance from the median. */
    private Step outwards(double end, Side side, int pass) {
        double median = firstReaching(0.5).map(Known::x).orElse(known.lastKey());
        return new Try(end + side.sign() * (sampler.scale() * Math.pow(2, pass) + Math.abs(end - median)));
    }

    /** Returns the quantile in a bracket that cannot be narrowed: at an atom, at a jump, or just found to rounding. */
    private Found inClosed(Known low, Known high, double p) {
        OptionalDouble atom = sampler.atoms().near((low.x + high.x) / 2);
        boolean continuous =
                atom.isEmpty() && Math.min(-low.excess(p), high.excess(p)) <= NO_JUMP * high.se && high.density > 0;
        return continuous
                ? new Found(high.x, high.density, high.x - low.x, high.se)
                : new Found(atom.orElse(high.x), 0, 0, high.se);
    }

    /** Takes a last Newton step from the nearer end if that is close, and otherwise chooses points inside the bracket. */
    private Step narrow(Known low, Known high, double p, int pass) {
        boolean fromLow = -low.excess(p) < high.excess(p);
        Known near = fromLow ? low : high;
        double step = -near.excess(p) / near.density;
        boolean inside = near.x + step >= low.x && near.x + step <= high.x;
        boolean close =
                Math.abs(near.excess(p)) <= near.se * (sampler.estimator().unbiased() ? 1 : SMOOTHED_STEP);
        if (near.density > 0 && inside && close && pass > 0) {
            return new Found(near.x + step, near.density, 0, near.se);
        }
        double guess = interpolate(low, high, p);
        if (finish == Finish.INTERPOLATED && pass == 0 && known.firstKey() < low.x && high.x < known.lastKey()) {
            double wider = interpolate(
                    known.lowerEntry(low.x).getValue(),
                    known.higherEntry(high.x).getValue(),
                    p);
            double share = (guess - low.x) / (high.x - low.x);
            double density = low.density + share * (high.density - low.density);
            double se = low.se + share * (high.se - low.se);
            boolean even = Math.abs(high.density - low.density) < density / 2;
            if (even && Math.abs(guess - wider) * density < se) {
                return new Found(guess, density, Math.abs(guess - wider) / WIDER_ERRS, se);
            }
        }
        boolean trusted = (pass < TRUSTING_PASSES || pass % 2 == 0) && guess > low.x && guess < high.x;
        double next = trusted ? guess : (low.x + high.x) / 2;
        // The quantile may be the nearer end, to the last digit, so a point beside that is tried too.
        double beside = Math.max(sampler.atoms().margin(near.x), Math.min(Math.abs(2 * step), (high.x - low.x) / 4));
        return pass == 0 ? new Try(next) : new Try(next, near.x + (fromLow ? beside : -beside));
    }

    private Optional<Known> firstReaching(double p) {
        return known.values().stream()
                .filter(point -> point.excess(p) >= -ROUNDING * Math.min(p, 1 - p))
                .findFirst();
    }

    /**
     * Returns a quantile with its error, given the whole error of the cdf there. On an atom or at a gap, that is {@link Woodruff}'s,
     * from other quantiles which a survey gives where too few points are known.
     */
    Stat withError(Found found, double p, double cdfError, Optional<Survey> survey) {
        if (found.density > 0) {
            return new Stat(found.x, cdfError / found.density).widened(found.bracket);
        }
        double sameAtom = CLOSED * sampler.atoms().margin(found.x);
        return Woodruff.of(found.x, p, cdfError, other -> {
            Optional<Double> read = firstReaching(other).map(Known::x);
            return read.isPresent() && Math.abs(read.get() - found.x) <= sameAtom
                    ? found.x
                    : survey.map(seen -> seen.quantile(other)).or(() -> read).orElse(found.x);
        });
    }

    /** Interpolates x as a cubic in the normal score, in which most cdfs are nearly straight. */
    private static double interpolate(Known low, Known high, double p) {
        double rise = high.score() - low.score();
        double width = high.x - low.x;
        double u = (Gaussian.quantile(p) - low.score()) / rise;
        double a = Gaussian.density(low.score()) / low.density * rise / width;
        double b = Gaussian.density(high.score()) / high.density * rise / width;
        boolean gentle = a > 0 && a < Hermite.STEEPEST && b > 0 && b < Hermite.STEEPEST;
        return low.x + width * u * (gentle ? Hermite.bend(u, a, b) : 1);
    }
}
