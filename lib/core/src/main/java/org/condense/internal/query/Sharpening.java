package org.condense.internal.query;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.condense.internal.model.OfModel;
import org.condense.internal.result.Readings;
import org.condense.internal.result.Sampler;
import org.condense.internal.result.Stat;
import org.condense.internal.run.Budget;
import org.condense.internal.space.Landscape;
import org.condense.internal.survey.Side;
import org.condense.internal.tail.Proposal;
import org.condense.internal.tail.Region;
import org.condense.internal.tail.Regions;
import org.condense.internal.tail.Tail;
import org.condense.internal.tail.WeightedRuns;
import org.condense.pipeline.Limits;

/**
 * Makes a quantile that the main run reaches more precise. The table's estimator may be a poor way to it, so three compete:
 * more lines at that one point, plain runs that are counted, and runs from the regions of its tail.
 *
 * @param asked how many quantiles share the work
 */
record Sharpening(Basis basis, int asked) {
    /** One point is so much cheaper than a table that its tail is aimed this many times below its tolerance: at 1e-5. */
    private static final double AIM = 300;

    /** The part of the budget for quantiles that miss their tolerance, and for those that only miss that aim. */
    private static final int NEEDED_PART = 2;

    private static final int SPARE_PART = 4;

    /** Errors are expected to fall like n to this power, a little faster than by plain sampling. */
    private static final double RATE = 0.6;

    /** Work is spent only if it is expected to leave no more than this share of the error. */
    private static final double WORTHWHILE = 0.7;

    /** A tail of this probability or more is met so often that its regions are hardly better than the inputs' own law. */
    private static final double COMMON = 0.1;

    Quantile of(Quantile first) {
        double tolerance = basis.settings().size().ofTails();
        double aim = tolerance / AIM;
        if (first.tailError() <= aim) {
            return first;
        }
        boolean needed = first.tailError() > tolerance;
        Budget budget = basis.settings().sparingBudget().part(asked * (needed ? NEEDED_PART : SPARE_PART));
        Sampler main = basis.sampler();
        long affordable = budget.affords(
                OfModel.work(main.estimator(), 1) * main.replications(), main.n(), Limits.LATTICE_POINTS);
        double byLines = expected(first.tailError(), main.n(), affordable);
        double rival = Math.min(byLines, WORTHWHILE * first.tailError());
        Optional<CountedQuantile> count =
                CountedQuantile.tried(first, basis, budget).filter(trial -> trial.promise() < rival);
        Optional<Quantile> counted = count.flatMap(CountedQuantile::run);
        // A count that does not find the quantile near the first estimate puts that in doubt, which kept runs must
        // settle.
        boolean inDoubt = count.isPresent() && counted.isEmpty();
        // A small trial cannot tell which of the count and the regions will end the better, so both are run.
        Optional<Quantile> byRuns = !inDoubt && basis.isSmooth() && byLines <= tolerance
                ? Optional.empty()
                : byRuns(first, budget, inDoubt ? Double.POSITIVE_INFINITY : rival);
        // A conflict must reach the user, so it goes before precision.
        Comparator<Quantile> conflictsFirst = Comparator.comparing(second -> !first.conflictsWith(second));
        return Stream.concat(byRuns.stream(), counted.stream())
                .min(conflictsFirst.thenComparingDouble(Quantile::tailError))
                .map(second -> first.weighed(second, true, basis))
                .orElseGet(() -> byLines < WORTHWHILE * first.tailError()
                        ? byLines(first, main.with(TailSampling.grown(main.n(), first.tailError() / aim, affordable)))
                        : first);
    }

    static double expected(double error, long n, long larger) {
        return error * Math.pow((double) n / (double) larger, RATE);
    }

    /** Takes one step of Newton's method on a larger run. The error of that step is of the second order, and is added. */
    private Quantile byLines(Quantile first, Sampler larger) {
        Side side = Side.of(first.p());
        Readings readings =
                basis.resolution().of(larger, larger.at(first.value().value()));
        double density = readings.density(0).value();
        Stat tail = readings.tail(side, 0);
        double miss = tail.value() - first.tail();
        Stat value = new Stat(first.value().value() + side.sign() * miss / density, tail.se() / density)
                .widened(miss
                        / density
                        * (miss / first.tail() + readings.density(0).relativeError()));
        return readings.tally().loses() || !(value.se() < first.value().se())
                ? first
                : new Quantile(first.p(), value, tail.se() / first.tail(), false);
    }

    /** Returns the quantile by runs, if a trial of them promises a relative error of its tail below a rival's. */
    private Optional<Quantile> byRuns(Quantile first, Budget budget, double rival) {
        TailSampling tails = basis.tails().orElseThrow();
        Landscape landscape = basis.resolution().terrain().orElseThrow().landscape();
        Tail tail = Tail.beyond(Side.of(first.p()), first.value().value());
        Optional<Regions> regions =
                first.tail() < COMMON && tails.affordsSearch(budget) ? tails.regions(tail) : Optional.empty();
        Proposal proposal =
                regions.map(Regions::proposal).orElseGet(() -> Proposal.of(Region.origin(landscape.dimension())));
        long most = tails.mostRuns(proposal, budget);
        long few = tails.firstRuns(most);
        WeightedRuns trial = tails.runs(proposal, few);
        Stat counted = trial.mean(tail);
        if (!(counted.value() > 0 && expected(counted.relativeError(), few, most) < rival)) {
            return Optional.empty();
        }
        return Optional.of(
                Quantile.of(first.p(), most > few ? tails.runs(proposal, most) : trial, regions.isPresent()));
    }
}
