package org.condense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.condense.Fixtures.assertNear;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.condense.internal.math.Gaussian;
import org.junit.jupiter.api.Test;

@net.jqwik.api.Tag("slow")
class SchedulesTest {
    private static final List<String> NONE = List.of();

    @Property(tries = 20, seed = "16", shrinking = ShrinkingMode.OFF)
    void aRandomProjectAgreesWithPlainSimulation(@ForAll long seed) {
        RandomProject project = new RandomProject(seed);
        Network network = project.network();
        double[] sample = DoubleStream.generate(project::run).limit(40_000).toArray();
        Estimate estimate = Condense.of(network).n(32).density();
        assertThat(estimate.unbiased()).as(estimate.method()).isTrue();
        Fixtures.assertAgrees(estimate.estimator(), sample);
        if (!network.bestCut().isEmpty()) {
            Fixtures.assertAgrees(
                    ConditionalDensity.cut(network, network.bestCut().toArray(String[]::new)), sample);
        }
    }

    @Property(tries = 300, seed = "17")
    void aRandomPlanAgreesWithAPassByHand(@ForAll long seed) {
        RandomProject project = new RandomProject(seed);
        assertThat(project.network().planned()).isCloseTo(project.planned(), within(1e-7));
    }

    @Property(tries = 15, seed = "19", shrinking = ShrinkingMode.OFF)
    void theDriversOfARandomProjectAgreeWithSchedulingItAgain(@ForAll long seed, @ForAll boolean adds) {
        RandomProject project = new RandomProject(seed);
        Columns drivers = project.network().drivers();
        List<double[]> runs =
                Stream.generate(() -> project.effects(adds)).limit(10_000).toList();
        String column = adds ? "adds" : "saves";
        for (int row = 0; row < drivers.rowCount(); row++) {
            int k = Integer.parseInt(drivers.text("id").get(row).substring(1));
            SummaryStatistics plain = new SummaryStatistics();
            runs.forEach(run -> plain.addValue(run[k]));
            // An effect too rare for the plain runs to meet is below about 3 / n of the largest, which is 8.
            double error = Math.hypot(plain.getStandardDeviation() / 100, drivers.numbers(column + "_se")[row]);
            assertThat(drivers.numbers(column)[row]).isCloseTo(plain.getMean(), within(5 * error + 3e-4 * 8));
        }
    }

    /** The sum of n normals with one correlation has the variance n + n (n - 1) ρ. */
    @Test
    void aCommonCauseJoinsAThousandActivities() {
        ScheduleBuilder chain = Network.schedule().correlation(0.3);
        IntStream.range(0, 1000)
                .forEach(k -> chain.activity("a" + k, "Normal(9, 1)", k == 0 ? NONE : List.of("a" + (k - 1))));
        double sd = Math.sqrt(1000 + 1000 * 999 * 0.3);
        Estimate estimate = Condense.of(chain.build()).at(9000 + sd).n(64).density();
        assertThat(estimate.table().numbers("cdf")[0]).isCloseTo(Gaussian.cdf(1), within(1e-4));
    }

    @Test
    void aFullCorrelationAddsQuantiles() {
        Network network = Network.schedule()
                .activity("a", "Uniform(0, 10)", NONE)
                .activity("b", "Exponential(mean=2)", List.of("a"))
                .correlation(1)
                .build();
        assertThat(Condense.of(network).n(16).density().quantile(0.8).value())
                .isCloseTo(8 - 2 * Math.log(0.2), within(1e-6));
    }

    @Test
    void aCommonCauseLeavesASumOfTermsAsItIs() {
        Network network = Network.schedule()
                .activity("a", "Normal(20, 3) + Normal(20, 4)", NONE)
                .correlation(0.9)
                .build();
        assertNear(Condense.of(network).n(256).density().cdf(45), Gaussian.cdf(1), 1e-3);
    }

    @Test
    void aRiskGivesASecondHump() {
        Network network = Network.schedule()
                .activity("a", "Uniform(0, 2)", NONE)
                .risk("a", 0.25, "10")
                .build();
        assertThat(network.planned()).isEqualTo(1);
        assertThat(network.table().text("duration")).containsExactly("Uniform(0, 2) + Bernoulli(0.25) * 10");
        assertNear(Condense.of(network).n(256).density().density(11), 0.125, 1e-3);
    }

    /** A duration that two arcs use cannot be hidden in one of them. */
    @Test
    void aLagThatIsAShareOfADurationRulesOutItsCut() {
        Network network = Network.schedule()
                .activity("a", "Uniform(0, 2)", NONE)
                .activity("b", "0", NONE)
                .link("a", "b", Link.FINISH_TO_START, 0, 1)
                .build();
        assertThat(network.bestCut()).isEmpty();
        assertNear(Condense.of(network).n(16).density().density(3), 0.25, 1e-6);
    }

    /** With U and V uniform on (0, 2), E[(U - max(1, V))⁺] = 1/6 and E[(1 - max(U, V))⁺] = 1/12. */
    @Test
    void driversMatchTheirClosedForms() {
        Columns drivers = Network.schedule()
                .activity("idle", "Uniform(0, 1)", NONE)
                .activity("u", "Uniform(0, 2)", List.of("first"))
                .activity("v", "Uniform(0, 2)", List.of("first"))
                .activity("first", "3", NONE)
                .risk("first", 0.1, "20")
                .name("first", "Permit")
                .build()
                .drivers();
        assertThat(drivers.text("name")).containsExactly("Permit", "", "", "");
        assertThat(drivers.numbers("critical")).containsExactly(new double[] {1, 0.5, 0.5, 0}, within(2e-3));
        assertThat(drivers.numbers("adds")).containsExactly(new double[] {2, 1 / 6.0, 1 / 6.0, 0}, within(2e-3));
        assertThat(drivers.numbers("saves")).containsExactly(new double[] {0, 1 / 12.0, 1 / 12.0, 0}, within(2e-3));
    }

    @Test
    void anActivityThatIsCriticalByOneEndHasNoEffect() {
        Columns drivers = Network.schedule()
                .activity("a", "Uniform(1, 2)", NONE)
                .activity("b", "10", NONE)
                .activity("c", "Uniform(1, 2)", NONE)
                .link("a", "b", Link.START_TO_START, 1)
                .link("b", "c", Link.FINISH_TO_FINISH, 1)
                .build()
                .drivers();
        assertThat(drivers.numbers("critical")).containsOnly(1);
        assertThat(drivers.numbers("adds")).containsOnly(0);
    }

    @Test
    void thePlanTakesMostLikelyValuesAndShowsWhatADateHolds() {
        Network network = Network.schedule()
                .activity("a", "PERT(1, 2.1, 9)", NONE)
                .activity("b", "Triangular(1, 3, 9)", List.of("a"))
                .activity("c", "Normal(4, 1)", List.of("b"))
                .notBefore("b", 5)
                .notBefore("c", 6)
                .build();
        assertThat(network.timetable().numbers("finish")).containsExactly(2.1, 8, 12);
        assertThat(network.timetable().numbers("held")).containsExactly(0, 2.9, 0);
    }

    @Test
    void aSummaryWhoseWorkHasBegunWaitsForNothing() {
        Network network = Network.schedule()
                .activity("a", "Uniform(8, 12)", NONE)
                .activity("b", "3", NONE)
                .summary("inner", List.of("b"))
                .summary("outer", List.of("inner"))
                .link("a", "outer", Link.FINISH_TO_START, 0)
                .started("b", 1)
                .build();
        assertThat(network.planned()).isEqualTo(10);
        assertThat(network.criticality().numbers("critical")).containsExactly(1, 0);
    }

    @Test
    void warnsIfASummaryHasNoOneFirstMember() {
        Network network = two().activity("c", "1", NONE)
                .activity("d", "9", NONE)
                .notBefore("a", 5)
                .link("c", "b", Link.FINISH_TO_START, 0)
                .summary("s", List.of("a", "b"))
                .link("s", "d", Link.START_TO_START, 0)
                .build();
        assertThat(network.planned()).isEqualTo(10);
        assertThat(network.warnings()).singleElement().asString().contains("summary s", "start of b");
    }

    @Test
    void faultsAreNamed() {
        assertThatThrownBy(() -> two().summary("s", List.of("a"))
                        .link("s", "a", Link.FINISH_TO_START, 0)
                        .build())
                .hasMessageContaining("its own member");
        assertThatThrownBy(() -> two().summary("s", List.of("t"))
                        .summary("t", List.of("s"))
                        .build())
                .hasMessageContaining("hold each other");
        assertThatThrownBy(() -> two().link("a", "b", Link.START_TO_START, 0)
                        .link("b", "a", Link.START_TO_START, 0)
                        .build())
                .hasMessageContaining("cycle");
        assertThatThrownBy(() ->
                        two().correlation(0.5).correlation(0.2, List.of("a")).build())
                .hasMessageContaining("below the 0.5");
        assertThatThrownBy(() -> two().correlation(0.5, List.of("a"))
                        .correlation(0.5, List.of("a", "b"))
                        .build())
                .hasMessageContaining("two groups");
        assertThatThrownBy(() -> two().risk("a", 30, "1")).hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> two().notBefore("aa", 1)).hasMessageContaining("did you mean a?");
    }

    private static ScheduleBuilder two() {
        return Network.schedule().activity("a", "1", NONE).activity("b", "1", NONE);
    }

    @Property(tries = 50, seed = "18")
    void aCalendarAgreesWithCountingDays(@ForAll long seed) {
        Random random = new Random(seed);
        LocalDate start = LocalDate.of(2027, 1, 1).plusDays(random.nextInt(500));
        List<DayOfWeek> week =
                random.ints(1 + random.nextInt(9), 1, 8).mapToObj(DayOfWeek::of).toList();
        List<LocalDate> open = random.ints(5, -9, 90).mapToObj(start::plusDays).toList();
        List<LocalDate> shut = random.ints(20, -9, 90).mapToObj(start::plusDays).toList();
        WorkCalendar calendar =
                WorkCalendar.from(start).week(week).working(open).holidays(shut).unit(5);
        int worked = 0;
        for (LocalDate date : start.datesUntil(start.plusDays(120)).toList()) {
            if (!shut.contains(date) && (open.contains(date) || week.contains(date.getDayOfWeek()))) {
                worked++;
                assertThat(calendar.date(worked / 5.0)).isEqualTo(date);
                assertThat(calendar.date((worked - 0.99) / 5)).isEqualTo(date);
            }
            assertThat(calendar.time(date)).isEqualTo(worked / 5.0);
        }
    }
}
