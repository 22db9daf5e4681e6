package org.condense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.condense.Fixtures.arcs;
import static org.condense.Fixtures.assertNear;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.condense.internal.math.Gaussian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@org.junit.jupiter.api.Tag("slow")
@net.jqwik.api.Tag("slow")
class NetworksTest {
    @Test
    void aScheduleWithMilestonesMatchesItsClosedForm() {
        Network schedule = Network.schedule()
                .activity("end", "0", List.of("a", "b"))
                .activity("start", "PERT(2, 2, 2)", List.of())
                .activity("a", "Exponential(mean=1)", List.of("start"))
                .activity("b", "Exponential(mean=3)", List.of("start"))
                .build();
        assertThat(schedule.bestCut()).containsExactly("a", "b");
        assertNear(Condense.density(schedule).cdf(4), (1 - Math.exp(-2)) * (1 - Math.exp(-2.0 / 3)), 1e-6);
        assertThat(schedule.criticality().numbers("critical"))
                .containsExactly(new double[] {1, 1, 0.25, 0.75}, within(1e-3));
    }

    /** Nearly all lines are then the same, so no error of theirs averages out. The other path is rarely or never the longer. */
    @ParameterizedTest
    @CsvSource({"35.02, 1", "37.3, 30"})
    void oneActivityThatDwarfsTheOthersKeepsHonestErrors(double mode, double otherPath) {
        ScheduleBuilder schedule = Network.schedule()
                .activity("other", Double.toString(otherPath), List.of())
                .activity("0", "Triangular(10, " + mode + ", 60)", List.of());
        for (int k = 1; k <= 9; k++) {
            schedule.activity("" + k, "Normal(1, 0.001)", List.of("" + (k - 1)));
        }
        Columns table =
                Condense.of(schedule.build()).over(31, 67).n(1024).density().table();
        for (int k = 0; k < table.rowCount(); k++) {
            // The density is straight on each side of its mode, where a narrow normal changes nothing.
            double y = table.numbers("x")[k] - 9;
            double exact = (y < mode ? (y - 10) / (mode - 10) : (60 - y) / (60 - mode)) / 25;
            if (Math.abs(y - mode) > 0.03) {
                assertThat(table.numbers("density")[k]).isCloseTo(exact, within(5 * table.numbers("density_se")[k]));
            }
        }
    }

    @Test
    void aFixedPathThatMayBeLongestGivesAnAtom() {
        Network schedule = Network.schedule()
                .activity("permit", "2", List.of())
                .activity("work", "Uniform(0, 5)", List.of())
                .build();
        assertThat(schedule.bestCut()).isEmpty();
        assertThat(Condense.density(schedule).atoms().numbers("probability"))
                .containsExactly(new double[] {0.4}, within(1e-9));
    }

    @Property(tries = 15, seed = "5")
    void aRandomScheduleAgreesWithTheCriticalPathMethod(@ForAll long seed) {
        Random random = new Random(seed);
        ScheduleBuilder builder = Network.schedule();
        int[][] before = new int[12][];
        for (int k = 0; k < before.length; k++) {
            before[k] =
                    k == 0 ? new int[0] : random.ints(random.nextInt(3), 0, k).toArray();
            builder.activity(
                    "t" + k,
                    k % 4 == 0 ? String.valueOf(k / 4) : "Uniform(1, " + (2 + k) + ")",
                    Arrays.stream(before[k]).mapToObj(j -> "t" + j).toList());
        }
        double[] sample = DoubleStream.generate(() -> {
                    double[] finish = new double[before.length];
                    Arrays.setAll(
                            finish,
                            k -> Arrays.stream(before[k])
                                            .mapToDouble(j -> finish[j])
                                            .max()
                                            .orElse(0)
                                    + (k % 4 == 0 ? k / 4.0 : 1 + (1 + k) * random.nextDouble()));
                    return Arrays.stream(finish).max().orElseThrow();
                })
                .limit(100_000)
                .toArray();
        Network schedule = builder.build();
        Fixtures.assertAgrees(Condense.of(schedule).n(32).density().estimator(), sample);
        if (!schedule.bestCut().isEmpty()) {
            Fixtures.assertAgrees(
                    ConditionalDensity.cut(schedule, schedule.bestCut().toArray(new String[0])), sample);
        }
    }

    /** A tail of wide arcs makes the graph too large for its cuts to be listed, and changes no flow. */
    @Test
    void theFlowAlgorithmAgreesWithTheListOfCuts() {
        String[] bridge = {
            "1 s a Uniform(0, 4)",
            "2 s b Uniform(0, 2)",
            "3 a b Uniform(0, 2)",
            "4 b a Uniform(0, 1)",
            "5 a t Uniform(0, 2)",
            "6 b t Uniform(0, 4)"
        };
        Stream<String> tail =
                IntStream.range(0, 12).mapToObj(k -> "w" + k + (k == 0 ? " t" : " n" + k) + " n" + (k + 1) + " 100");
        Network large = arcs(
                Network.Measure.MAX_FLOW,
                Stream.concat(Arrays.stream(bridge), tail).toArray(String[]::new));
        double[] listed = arcs(Network.Measure.MAX_FLOW, bridge).model().sample(50_000, 1);
        assertThat(large.model().sample(50_000, 1)).containsExactly(listed, within(1e-12));
        Fixtures.assertAgrees(Condense.of(large).n(32).density().estimator(), listed);
    }

    @Test
    void aShortestPathMayUseEitherWayOfARoad() {
        Network roads = arcs(
                Network.Measure.SHORTEST_PATH,
                "1 s a 9",
                "2 s b 1",
                "3 a b 1",
                "4 b a Uniform(1, 2)",
                "5 a t Uniform(1, 2)",
                "6 b t 9");
        assertNear(Condense.of(roads).n(256).density().density(3.5), 0.5, 0.01);
    }

    @Test
    void aChainOfTenThousandActivitiesIsOrdinary() {
        ScheduleBuilder chain = Network.schedule();
        IntStream.range(0, 10_000)
                .forEach(k -> chain.activity("a" + k, "Normal(5, 1)", k == 0 ? List.of() : List.of("a" + (k - 1))));
        assertThat(Condense.of(chain.build()).at(50_100).n(32).density().table().numbers("cdf")[0])
                .isCloseTo(Gaussian.cdf(1), within(1e-6));
    }

    @Test
    void faultsAreNamed() {
        assertThatThrownBy(() -> Network.schedule()
                        .activity("a", "1", List.of("c"))
                        .activity("b", "1", List.of("a"))
                        .activity("c", "1", List.of("b"))
                        .build())
                .hasMessageContaining("b → c → a → b");
        assertThatThrownBy(() -> Network.schedule()
                        .activity("dig", "1", List.of())
                        .activity("pour", "1", List.of("digg"))
                        .build())
                .hasMessage("activity pour: unknown predecessor digg; did you mean dig?");
        Network series = arcs(Network.Measure.LONGEST_PATH, "1 s a Normal(5, 1)", "2 a t Normal(5, 1)", "3 s t 9");
        assertThatThrownBy(() -> ConditionalDensity.cut(series, "1")).hasMessageContaining("avoids the cut");
        assertThatThrownBy(() -> ConditionalDensity.cut(series, "1", "2", "3")).hasMessageContaining("more than one");
        assertThatThrownBy(() -> ConditionalDensity.cut(series, "1", "3")).hasMessageContaining("3 does not have");
    }
}
