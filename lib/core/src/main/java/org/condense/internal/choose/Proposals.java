package org.condense.internal.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.condense.internal.estimator.Counting;
import org.condense.internal.estimator.Derivation;
import org.condense.internal.estimator.Ratios;
import org.condense.internal.graph.Op;
import org.condense.internal.model.Spec;
import org.condense.internal.network.Cuts;
import org.condense.internal.survey.Gradients;

/** The candidates for a brief. */
final class Proposals {
    private static final List<Proposer> CONDITIONAL = List.of(
            new SingleInputs(),
            new NetworkCut(),
            new MeanGradient(),
            new OtherDirections(),
            new SteadyDirection(),
            new DesignPoint(),
            new ExistingInputs());

    /** A line takes 60 evaluations to find each jump. With more than these, even its pilot costs more than a whole count. */
    private static final int MOST_JUMPS = 16;

    /** GLR is tried in this many of the inputs that matter most. */
    private static final int MOST_RATIOS = 8;

    /** A contest's candidates, and the further rounds that it holds in reserve. */
    record Entrants(List<Candidate> first, List<Supplier<List<Candidate>>> reserves) {
        static Entrants only(List<Candidate> candidates) {
            return new Entrants(candidates, List.of());
        }
    }

    private Proposals() {}

    /** Returns the first round's candidates, and a source of the others, which are worth their pilots only if all those fail. */
    static Entrants conditional(Brief brief) {
        Spec spec = brief.spec();
        if (spec.indices(true).length == 0) {
            return Entrants.only(List.of(counting("no input is continuous", spec)));
        }
        List<Candidate> all = new ArrayList<>();
        if (spec.movesOnlyInSteps()) {
            all.add(counting("the output moves in steps", spec));
            if (spec.body().count(Op::jumps) > MOST_JUMPS) {
                return Entrants.only(all);
            }
        }
        Hiding hiding = new Hiding(brief, Gradients.of(spec));
        CONDITIONAL.forEach(proposer -> all.addAll(proposer.propose(hiding, List.copyOf(all))));
        all.replaceAll(hiding::tuned);
        return spec.indices(true).length < 2
                ? Entrants.only(all)
                : new Entrants(all, List.of(() -> untried(hiding, all), () -> List.of(SeveralDirections.of(hiding))));
    }

    private static Candidate counting(String reason, Spec spec) {
        return Candidate.of(Counting.of("counting, as " + reason, spec), Candidate.Variance.FINITE);
    }

    private static List<Candidate> untried(Hiding hiding, List<Candidate> first) {
        return OtherDirections.of(hiding).stream()
                .filter(other -> first.stream().map(Candidate::name).noneMatch(other.name()::equals))
                .toList();
    }

    /** Returns GLR-U on a network's best cut, and GLR in each of the inputs that matter most. */
    static List<Candidate> generalizedRatios(Brief brief) {
        Spec spec = brief.spec();
        List<Candidate> all = new ArrayList<>();
        brief.subject()
                .net()
                .ifPresent(net ->
                        Cuts.best(net).ifPresent(cut -> all.add(of(Ratios.shifting(spec, Cuts.inputs(net, cut))))));
        if (spec.indices(true).length > 0) {
            Arrays.stream(Gradients.of(spec).importance())
                    .filter(j -> spec.inputs().get(j).isContinuous())
                    .limit(MOST_RATIOS)
                    .forEach(j -> all.add(of(Ratios.generalized(spec, j))));
        }
        return all;
    }

    private static Candidate of(Derivation derivation) {
        if (derivation instanceof Derivation.Inapplicable refused) {
            return Candidate.impossible(refused.name(), refused.reason());
        }
        Derivation.Derived derived = (Derivation.Derived) derivation;
        return Candidate.of(
                derived.estimator(),
                derived.finiteVariance() ? Candidate.Variance.FINITE : Candidate.Variance.UNBOUNDED_WEIGHT);
    }
}
