package org.condense.internal.query;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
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
 * @param enough the error with which the lines of a smooth model make a search for regions needless
 */
record Sharpening(Basis basis, Quantile first, Budget budget, double enough) {
    /** One point is so much cheaper than a table that its tail is aimed this many times below its tolerance: at 1e-5. */
    private static final double AIM = 300;

    /** The part of the budget for quantiles that miss their tolerance, and for those that only miss that aim. */
    private static final int NEEDED_PART = 2;

    private static final int SPARE_PART = 4;

    /** A lone quantile in a tail is the purpose of its estimate. It gets about a second of two cores, and aims lower. */
    private static final double LONE_WORK = 2e10;

    private static final double LONE_GAIN = 10;

    /** Errors are expected to fall like n to this power, a little faster than by plain sampling. */
    private static final double RATE = 0.6;

    /** Those of a smooth model can fall far faster, so its lines grow at most this many times before they are read again. */
    private static final int SMOOTH_GROWTH = 16;

    private static final int SHORT_STEP = 4;

    /** Work is spent only if it is expected to leave no more than this share of the error. */
    private static final double WORTHWHILE = 0.7;

    /** A tail of this probability or more is met so often that its regions are hardly better than the inputs' own law. */
    private static final double COMMON = 0.1;

    /** A trial takes this part of the runs that are allowed. */
    static final int TRIAL_PART = 32;

    /**
     * A way to the quantile that has had a trial.
     *
     * @param trial what the trial found
     * @param promise the relative error of the tail that the trial leads one to expect
     * @param run gives nothing if it does not find the quantile near the first estimate
     */
    record Offer(Quantile trial, double promise, Supplier<Optional<Quantile>> run) {}

    /** Returns a quantile of the main run, or a more precise one. This many quantiles share the work. */
    static Quantile of(Quantile first, Basis basis, int asked) {
        double tolerance = basis.settings().size().ofTails();
        Budget share = basis.settings()
                .sparingBudget()
                .part(asked * (first.tailError() > tolerance ? NEEDED_PART : SPARE_PART));
        // The true cost of a user's code is unknown, and may be far above its counted work.
        boolean lone = basis.settings().subject().model().orElseThrow().isFormula()
                && first.tail() < COMMON
                && Arrays.equals(basis.settings().quantiles(), new double[] {first.p()});
        double enough = lone ? tolerance / LONE_GAIN : tolerance;
        Budget budget = lone ? new Budget(Math.max(share.work(), LONE_WORK)) : share;
        Sharpening sharpening = new Sharpening(basis, first, budget, enough);
        return first.tailError() <= sharpening.aim() ? first : sharpening.sharpened();
    }

    /** Returns the relative error of the tail at which the work ends. */
    private double aim() {
        return enough / AIM;
    }

    private Quantile sharpened() {
        Sampler main = basis.sampler();
        long affordable = budget.affords(
                OfModel.work(main.estimator(), 1) * main.replications(), main.n(), Limits.LATTICE_POINTS);
        double byLines = expected(first.tailError(), main.n(), affordable);
        double rival = Math.min(byLines, WORTHWHILE * first.tailError());
        Optional<Offer> byRuns = basis.isSmooth() && byLines <= enough ? Optional.empty() : Optional.of(byRuns());
        // A conflict must reach the user, so it goes before precision.
        Comparator<Offer> conflictsFirst = Comparator.comparing(offer -> !first.conflictsWith(offer.trial));
        return Stream.concat(CountedQuantile.offer(first, basis, budget).stream(), byRuns.stream())
                .filter(offer -> offer.promise < rival || first.conflictsWith(offer.trial))
                .min(conflictsFirst.thenComparingDouble(Offer::promise))
                // A count that does not find the quantile puts the first estimate in doubt, which kept runs settle.
                .flatMap(best -> best.run
                        .get()
                        .or(() -> byRuns.orElseGet(this::byRuns).run.get()))
                .map(second -> first.weighed(second, true, basis))
                .orElseGet(() -> byLines < WORTHWHILE * first.tailError() ? byLines(affordable) : first);
    }

    static double expected(double error, long n, long larger) {
        return error * Math.pow((double) n / (double) larger, RATE);
    }

    /** Runs more lines, until they reach the aim or this n, or gain nothing. */
    private Quantile byLines(long most) {
        Quantile best = first;
        long n = basis.sampler().n();
        while (n < most && best.tailError() > aim()) {
            // A step that would leave only a short one after it goes all the way.
            boolean stepwise = basis.isSmooth() && SMOOTH_GROWTH * n <= most / SHORT_STEP;
            n = TailSampling.grown(n, best.tailError() / aim(), stepwise ? SMOOTH_GROWTH * n : most);
            Optional<Quantile> better = newtonStep(best, basis.sampler().with(n));
            if (better.isEmpty()) {
                break;
            }
            best = better.get();
        }
        return best;
    }

    /** Takes one step of Newton's method on a larger run. The error of that step is of the second order, and is added. */
    private Optional<Quantile> newtonStep(Quantile from, Sampler larger) {
        Side side = Side.of(from.p());
        Readings readings = basis.resolution().of(larger, larger.at(from.value().value()));
        double density = readings.density(0).value();
        Stat tail = readings.tail(side, 0);
        double miss = tail.value() - from.tail();
        Stat value = new Stat(from.value().value() + side.sign() * miss / density, tail.se() / density)
                .widened(miss
                        / density
                        * (miss / from.tail() + readings.density(0).relativeError()));
        return readings.tally().loses() || !(value.se() < from.value().se())
                ? Optional.empty()
                : Optional.of(new Quantile(from.p(), value, tail.se() / from.tail(), false));
    }

    /** Makes a trial of runs that are kept, from the regions of the tail if a search is worth its work. */
    private Offer byRuns() {
        TailSampling tails = basis.tails().orElseThrow();
        Landscape landscape = basis.resolution().terrain().orElseThrow().landscape();
        Tail tail = Tail.beyond(Side.of(first.p()), first.value().value());
        Optional<Regions> regions =
                first.tail() < COMMON && tails.affordsSearch(budget) ? tails.regions(tail) : Optional.empty();
        Proposal proposal =
                regions.map(Regions::proposal).orElseGet(() -> Proposal.of(Region.origin(landscape.dimension())));
        long most = tails.mostRuns(proposal, budget);
        long few = Math.max(tails.firstRuns(most), most / TRIAL_PART);
        WeightedRuns trial = tails.runs(proposal, few);
        Stat counted = trial.mean(tail);
        Quantile rough = Quantile.of(first.p(), trial, regions.isPresent());
        return new Offer(
                rough,
                counted.value() > 0 ? expected(counted.relativeError(), few, most) : Double.POSITIVE_INFINITY,
                () -> Optional.of(
                        most > few ? Quantile.of(first.p(), tails.runs(proposal, most), regions.isPresent()) : rough));
    }
}
