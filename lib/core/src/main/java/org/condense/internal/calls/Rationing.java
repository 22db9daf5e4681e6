package org.condense.internal.calls;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.condense.internal.estimate.Findings;
import org.condense.internal.estimate.Simulated;
import org.condense.internal.model.BlackBox;
import org.condense.internal.model.Response;
import org.condense.internal.model.Spec;
import org.condense.internal.result.Randomization;
import org.condense.internal.run.Approach;
import org.condense.internal.run.DefaultPoints;
import org.condense.internal.run.Settings;
import org.condense.internal.run.Size;
import org.condense.internal.run.Subject;
import org.condense.pipeline.BadInputException;
import org.condense.pipeline.Progress;
import org.condense.pipeline.Runner;
import org.condense.points.Points;

/** An estimate within a budget of calls, or from runs that were made elsewhere, from top to bottom. */
public final class Rationing {
    /** Conditioning with the default settings makes about this many calls: from 3 to 13 million, with 1 to 30 inputs. */
    static final long USUAL_CALLS = 10_000_000;

    /** A budget of this many leaves room for later questions too. */
    private static final long ENOUGH_CALLS = 2 * USUAL_CALLS;

    /** The share of the progress bar that the calls take. */
    private static final double CALLS_SHARE = 0.95;

    private Rationing() {}

    public static Findings run(Settings settings, Subject.Rationed subject) {
        try (Progress progress = Progress.start("Estimating " + subject.name())) {
            progress.step(CALLS_SHARE);
            if (!affordsConditioning(settings, subject)) {
                Results results = results(settings, subject);
                progress.step(1);
                return stored(settings, results);
            }
            Spec spec = subject.simulation().spec();
            long calls = subject.calls().orElseThrow();
            Supplier<Findings> reserve = () -> stored(
                    settings,
                    Calls.make(
                            design(settings, subject), settings.randomization().runner()));
            Spec counted = function(spec)
                    .map(own -> spec.with(new Response.Code(
                            new BlackBox(own.names(), new Counter(own.code(), calls - Design.largest(spec))))))
                    .orElse(spec);
            try {
                return new Metered(
                        Simulated.run(settings.with(new Subject.Simulation(
                                counted, subject.simulation().net()))),
                        reserve,
                        calls);
            } catch (Counter.Spent spent) {
                return reserve.get();
            }
        }
    }

    /** Calls can be counted only within one process, so a cluster always makes stored runs. */
    private static boolean affordsConditioning(Settings settings, Subject.Rationed subject) {
        return subject.returned().isEmpty()
                && subject.calls().orElseThrow() >= ENOUGH_CALLS
                && Runner.threads()
                        .getClass()
                        .isInstance(settings.randomization().runner());
    }

    /** Returns the user's function, if that is what computes a model's output. */
    static Optional<BlackBox> function(Spec spec) {
        return spec.response() instanceof Response.Code code && code.solver() instanceof BlackBox function
                ? Optional.of(function)
                : Optional.empty();
    }

    public static Design design(Settings settings, Subject.Rationed subject) {
        return Design.within(
                subject.simulation().spec(),
                settings.randomization().seed(),
                subject.calls().orElseThrow(() -> new BadInputException("a design needs a number of calls")));
    }

    /** Returns the runs that were given, or makes them. Settings that they could not follow are refused first. */
    static Results results(Settings settings, Subject.Rationed subject) {
        Approach approach = settings.approach();
        if (approach.hidden().isPresent()
                || !Set.of(Approach.Family.AUTO, Approach.Family.KDE).contains(approach.family())) {
            throw new BadInputException("with so few calls nothing can be hidden, and the method is auto or kde");
        }
        if (!settings.size().equals(Size.DEFAULT)
                || !Set.of(new DefaultPoints(), Points.sobol())
                        .contains(settings.randomization().points())
                || !Set.of(Randomization.USUAL_REPLICATIONS, Design.REPLICATIONS)
                        .contains(settings.randomization().replications())) {
            throw new BadInputException(
                    "the number of calls or the runs decide the points, n and the replications, so those and the tolerance cannot be set");
        }
        return subject.returned()
                .map(given -> new Matching(given.table())
                        .results(
                                subject.simulation().spec(),
                                settings.randomization().seed(),
                                subject.calls(),
                                given.column()))
                .orElseGet(() -> Calls.make(
                        design(settings, subject), settings.randomization().runner()));
    }

    private static Findings stored(Settings settings, Results results) {
        return Stored.of(settings.with(settings.randomization().withPoints(Points.sobol())), results);
    }
}
