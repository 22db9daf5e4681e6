package org.condense.internal.choose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.condense.internal.result.Randomization;
import org.condense.internal.run.Settings;
import org.condense.internal.survey.Survey;

/**
 * Ranked candidates, and their verdicts so far. Each step returns a new contest.
 *
 * @param candidates in the order in which they were proposed
 * @param reserves further rounds, each of which proposes and ranks more for when none of finite variance is left
 */
public record Contest(
        List<Candidate> candidates, Survey survey, Pilots pilots, List<Supplier<List<Candidate>>> reserves) {
    /** The verdicts that a message lists. */
    private static final int MOST_REASONS = 4;

    /** Proposes conditional estimators, ranks them, and audits them until one passes. */
    public static Contest ofConditional(Brief brief, Settings settings) {
        return among(Proposals.conditional(brief), brief, settings);
    }

    static Contest among(Proposals.Entrants entrants, Brief brief, Settings settings) {
        Randomization run = settings.randomization();
        Pilots pilots = Pilots.of(entrants.first(), brief.survey().atoms(), run.runner());
        Ranking ranking = new Ranking(brief, pilots, settings.size(), run.replications());
        List<Supplier<List<Candidate>>> reserves = entrants.reserves().stream()
                .<Supplier<List<Candidate>>>map(round -> () -> ranking.rank(round.get()))
                .toList();
        return new Contest(ranking.rank(entrants.first()), brief.survey(), pilots, reserves).decided();
    }

    /** Returns the candidate that was chosen, unless all were ruled out. */
    public Optional<Candidate> winner() {
        return candidates.stream()
                .filter(candidate -> candidate.verdict() instanceof Verdict.Chosen)
                .findAny();
    }

    /** Rules out the winner, whose full run lost this much probability, and chooses again. */
    public Contest withoutWinner(double lost) {
        return with(winner().orElseThrow(), Verdict.RuledOut.flat(lost)).decided();
    }

    /** Returns the verdicts as sentences, for a user who got no estimator. */
    public String reasons() {
        return candidates.isEmpty()
                ? "No input is continuous."
                : candidates.stream()
                        .limit(MOST_REASONS)
                        .map(candidate -> "[" + candidate.name() + "] is " + candidate.outcome() + ".")
                        .collect(Collectors.joining(" "));
    }

    /** Audits the open candidates, cheapest first, until one passes. */
    private Contest decided() {
        if (!reserves.isEmpty() && candidates.stream().noneMatch(Candidate::isSound)) {
            List<Candidate> all = Stream.concat(candidates.stream(), reserves.get(0).get().stream())
                    .toList();
            return new Contest(all, survey, pilots, reserves.subList(1, reserves.size())).decided();
        }
        return candidates.stream()
                .filter(Candidate::isOpen)
                .min(Comparator.comparingDouble(
                        candidate -> candidate.trial().orElseThrow().cost()))
                .map(best -> Audit.fault(best, survey, pilots)
                        .map(fault -> with(best, fault).decided())
                        .orElseGet(() -> with(best, new Verdict.Chosen())))
                .orElse(this);
    }

    private Contest with(Candidate judged, Verdict verdict) {
        List<Candidate> all = new ArrayList<>(candidates);
        all.set(all.indexOf(judged), judged.with(verdict));
        return new Contest(List.copyOf(all), survey, pilots, reserves);
    }
}
