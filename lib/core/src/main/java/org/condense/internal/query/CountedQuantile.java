package org.condense.internal.query;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.condense.internal.estimator.Counting;
import org.condense.internal.math.Vectors;
import org.condense.internal.result.Readings;
import org.condense.internal.result.Sampler;
import org.condense.internal.result.Stat;
import org.condense.internal.result.Woodruff;
import org.condense.internal.run.Budget;
import org.condense.internal.run.Resolution;
import org.condense.internal.survey.Side;
import org.condense.pipeline.Limits;

/**
 * A quantile by counting plain runs at close points around a first estimate. No run is kept, so each costs only the model,
 * and nothing disturbs the net: it suits a tail that is cut along the inputs' own axes, as that of a maximum is.
 */
final class CountedQuantile {
    /** The points span this many errors of an estimate on each side, and lie a fortieth of one apart. */
    private static final double SPAN = 12;

    private static final int POINTS = 1025;

    /** A trial must have this many runs in the tail to promise anything. */
    private static final double FEWEST_HITS = 30;

    private CountedQuantile() {}

    /** Makes a trial, unless the tail is too rare for it, or an atom is near: the points would blur that. */
    static Optional<Sharpening.Offer> offer(Quantile first, Basis basis, Budget budget) {
        Counting counting = Counting.of(
                "counting",
                basis.resolution().terrain().orElseThrow().landscape().spec());
        Sampler main = basis.sampler();
        long most = budget.affords(
                counting.work(POINTS) * main.replications(), Sharpening.TRIAL_PART, Limits.LATTICE_POINTS);
        Sampler trial = new Sampler(counting, basis.settings().randomization(), 1, main.atoms())
                .with(most / Sharpening.TRIAL_PART);
        Stat value = first.value();
        if (trial.points() * first.tail() < FEWEST_HITS
                || Resolution.counts(main.estimator())
                || Arrays.stream(main.atoms().values())
                        .anyMatch(atom -> Math.abs(atom - value.value()) <= SPAN * value.se())) {
            return Optional.empty();
        }
        return count(first, trial)
                .map(rough -> new Sharpening.Offer(
                        rough,
                        Sharpening.expected(rough.tailError(), trial.n(), most),
                        () -> count(rough.value().se() < value.se() ? rough : first, trial.with(most))));
    }

    /** Counts the runs. It gives nothing if the quantile is not well inside the points. */
    private static Optional<Quantile> count(Quantile first, Sampler counter) {
        double reach = SPAN * first.value().se();
        Readings counts = counter.exactlyAt(
                Vectors.spaced(first.value().value() - reach, first.value().value() + reach, POINTS));
        OptionalDouble found = invert(counts, first.p());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        double q = found.getAsDouble();
        double step = counts.x()[1] - counts.x()[0];
        Stat tail = counts.tail(Side.of(first.p()), (int) ((q - counts.x()[0]) / step));
        // Replications that agree prove no more than that one run would have made no difference.
        double error = Math.hypot(tail.se(), 1 / counter.points());
        Stat value = Woodruff.of(q, first.p(), error, p -> invert(counts, p).orElse(Double.NaN));
        if (Double.isNaN(value.se())) {
            return Optional.empty();
        }
        // An atom that the survey missed could lie anywhere in a step.
        return Optional.of(new Quantile(first.p(), value.atLeast(step / 2), error / first.tail(), false));
    }

    /** Interpolates the point at which the cdf first reaches p. */
    private static OptionalDouble invert(Readings counts, double p) {
        double[] x = counts.x();
        for (int k = 1; k < x.length; k++) {
            double before = counts.cdf(k - 1).value();
            double after = counts.cdf(k).value();
            if (before < p && p <= after) {
                return OptionalDouble.of(x[k - 1] + (x[k] - x[k - 1]) * (p - before) / (after - before));
            }
        }
        return OptionalDouble.empty();
    }
}
