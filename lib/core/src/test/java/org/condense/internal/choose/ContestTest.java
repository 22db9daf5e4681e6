package org.condense.internal.choose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.condense.internal.Specs;
import org.condense.internal.StandIn;
import org.condense.internal.law.Normal;
import org.condense.internal.result.Randomization;
import org.condense.internal.run.Approach;
import org.condense.internal.run.Goal;
import org.condense.internal.run.Resolution;
import org.condense.internal.run.Settings;
import org.condense.internal.run.Size;
import org.condense.internal.run.Subject;
import org.condense.internal.run.Where;
import org.condense.internal.survey.Survey;
import org.condense.pipeline.Distribution;
import org.condense.pipeline.Runner;
import org.condense.points.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ranking and the audit, on stand-ins for a standard normal whose faults are known. */
class ContestTest {
    private static final Distribution LAW = Normal.STANDARD;

    private static Contest contest(Candidate... entrants) {
        return contest(Proposals.Entrants.only(List.of(entrants)));
    }

    private static Contest contest(Proposals.Entrants entrants) {
        Subject.Simulation subject = new Subject.Simulation(Specs.of("z ~ Normal(0, 1); y = z"), Optional.empty());
        Survey survey = subject.survey().orElseThrow();
        Where where = new Where.Central();
        Settings settings = new Settings(
                subject,
                Approach.FREE,
                where,
                new double[0],
                Size.DEFAULT,
                new Randomization(Points.sobol(), 16, 1, Runner.threads(1)));
        Goal goal = new Goal(settings, new Resolution(subject, Optional.empty()), where.x(Optional.of(survey)));
        return Contest.among(entrants, Brief.of(subject, survey, goal), settings);
    }

    private static Candidate sound(StandIn estimator) {
        return Candidate.of(estimator, Candidate.Variance.FINITE);
    }

    private static StandIn noisy(String name, double noise, double work) {
        return new StandIn(name, LAW, 1, noise, 0, 0, work);
    }

    private static String winner(Contest contest) {
        return contest.winner().orElseThrow().name();
    }

    @Test
    void theLeastVarianceForItsWorkWins() {
        // A hundredth of the variance is worth 100^(1 / 1.4) = 27 times the work.
        Candidate noisy = sound(noisy("noisy", 1, 1));
        assertThat(winner(contest(noisy, sound(noisy("quiet", 0.1, 24))))).isEqualTo("quiet");
        assertThat(winner(contest(noisy, sound(noisy("quiet", 0.1, 30))))).isEqualTo("noisy");
        assertThat(winner(contest(sound(noisy("dear", 0, 2)), sound(noisy("cheap", 0, 1)))))
                .isEqualTo("cheap");
    }

    @Test
    void anInfiniteVarianceLosesToAFiniteOneThatLooksSomewhatLarger() {
        Contest contest = contest(
                Candidate.of(noisy("turning", 0.2, 1), Candidate.Variance.TURNING_POINTS),
                sound(noisy("steady", 1, 1)));
        assertThat(contest.candidates())
                .extracting(Candidate::outcome)
                .containsExactly("admissible, but with turning points", "chosen");
    }

    @ParameterizedTest
    @CsvSource({
        "0.8, 0, 0, its pilot density integrates to 0.8",
        "1, 0.3, 0, its pilot cdf disagrees",
        "1, 0, 1e-6, is flat along it"
    })
    void aWrongCandidateIsRuledOutThoughItHasNoVariance(double factor, double shift, double lost, String reason) {
        Contest contest =
                contest(sound(new StandIn("wrong", LAW, factor, 0, shift, lost, 1)), sound(noisy("right", 1, 1)));
        assertThat(winner(contest)).isEqualTo("right");
        assertThat(contest.candidates().get(0).verdict())
                .isInstanceOfSatisfying(
                        Verdict.RuledOut.class, out -> assertThat(out.reason()).contains(reason));
    }

    @Test
    void theReservesAreProposedOnlyWhenNoSoundCandidateIsLeft() {
        Candidate wrong = sound(new StandIn("wrong", LAW, 0.5, 0, 0, 0, 1));
        List<Supplier<List<Candidate>>> reserves =
                List.of(() -> List.of(sound(noisy("reserve", 1, 1))), () -> List.of(sound(noisy("last", 0, 1))));
        assertThat(contest(new Proposals.Entrants(List.of(sound(noisy("first", 2, 1))), reserves))
                        .candidates())
                .hasSize(1);
        assertThat(contest(new Proposals.Entrants(List.of(wrong), reserves)).candidates())
                .extracting(Candidate::name)
                .containsExactly("wrong", "reserve");
    }

    @Test
    void aWinnerThatFailsItsFullRunYieldsToTheNextAndThenToNone() {
        Contest first = contest(
                sound(noisy("second", 1, 1)),
                Candidate.impossible("none", "it cannot be"),
                sound(noisy("first", 0, 1)));
        Contest second = first.withoutWinner(0.01);
        assertThat(List.of(winner(first), winner(second))).containsExactly("first", "second");
        assertThat(second.withoutWinner(0.02).winner()).isEmpty();
        assertThat(second.reasons())
                .contains("[none] is ruled out: it cannot be.", "[first] is ruled out: the output is flat");
    }
}
