package org.condense.internal.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.condense.internal.Specs;
import org.condense.internal.law.Families;
import org.condense.internal.math.Gaussian;
import org.condense.internal.math.Range;
import org.condense.internal.math.Vectors;
import org.condense.internal.model.Spec;
import org.condense.internal.result.Randomization;
import org.condense.internal.result.Readings;
import org.condense.internal.result.Sampler;
import org.condense.internal.survey.Atoms;
import org.condense.pipeline.Runner;
import org.condense.points.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which lines are made cheaper or better, each against the plain way or a closed form. */
class RootFindingTest {
    private static final Randomization RUNS = new Randomization(Points.sobol(), 16, 1, Runner.threads(1));

    private static RootFinding diagonal(Spec spec) {
        double[] ones = new double[spec.dimension()];
        Arrays.fill(ones, 1);
        return new RootFinding("", spec, new Parallel(spec, ones, List.of(), spec.indices(false)), 1, Range.ALL);
    }

    private static Readings run(RootFinding lines, long n, double... x) {
        return new Sampler(lines, RUNS, n, new Atoms(new double[0], 1)).at(x);
    }

    private static void assertSame(Readings fast, Readings plain) {
        for (int k = 0; k < plain.size(); k++) {
            assertThat(fast.density(k).value() / plain.density(k).value()).isCloseTo(1, within(1e-9));
            assertThat(fast.smallerTail(k).value() / plain.smallerTail(k).value())
                    .isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void aLongSumIsInterpolatedToRounding() {
        RootFinding exact = diagonal(Specs.of("e[1..200] ~ Exponential(mean=1); y = sum(e)"));
        double[] x = Vectors.spaced(150, 270, 13);
        assertThat(exact.interpolated().work(100)).isLessThan(exact.work(100) / 5);
        assertSame(run(exact.interpolated(), 16, x), run(exact, 16, x));
    }

    @Test
    void anOutputThatNoShortPolynomialHoldsIsEvaluatedExactly() {
        RootFinding exact = diagonal(Specs.of("z[1..50] ~ Normal(0, 1); y = sum(exp(z)) + sin(8 * sum(z))"));
        assertThat(exact.interpolated().work(100)).isEqualTo(exact.work(100));
    }

    @Test
    void aRareLineThatThePolynomialMissesFallsBack() {
        // Where w is 1, which it is on no pilot line, the wave is too fast for the nodes.
        Spec spec =
                Specs.of("w ~ Bernoulli(0.004); e[1..100] ~ LogNormal(0, 0.1); y = sum(e) + w * sin(3 * sum(e)) / 4");
        double[] direction = new double[spec.dimension()];
        Arrays.fill(direction, 1, direction.length, 1);
        RootFinding lines =
                new RootFinding("", spec, new Parallel(spec, direction, List.of(), spec.indices(false)), 1, Range.ALL);
        assertThat(lines.interpolated().work(100)).isLessThan(lines.work(100));
        assertSame(run(lines.interpolated(), 64, 99, 100.5, 102), run(lines, 64, 99, 100.5, 102));
    }

    @Test
    void straightSpansGiveTheRootsThatEvaluationsDo() {
        Spec plain = Specs.of("a[1..5] ~ Normal(3, 1); y = max(a[1] + 2 * a[2], a[3] + 3 * a[4] - 2, 2.5 * a[5] + 1)");
        Spec rising =
                new Spec("y", plain.inputs(), plain.copula(), plain.body(), plain.response(), true, plain.origin());
        double[] x = Vectors.spaced(6, 24, 50);
        assertSame(run(diagonal(rising), 64, x), run(diagonal(plain), 64, x));
    }

    @ParameterizedTest
    @CsvSource({"'PERT(2, 3, 7)'", "'Triangular(1, 2, 6)'", "'LogNormal(1, 0.6)'", "'Uniform(1, 5)'"})
    void rootsBetweenKinksAreInterpolatedFarBelowTheError(String duration) {
        Spec plain = Specs.of("a[1..12] ~ " + duration + "; y = max(sum(a[1..5]), sum(a[6..10])) + max(a[11], a[12])");
        RootFinding exact = diagonal(
                new Spec("y", plain.inputs(), plain.copula(), plain.body(), plain.response(), true, plain.origin()));
        double[] x = Vectors.spaced(12, 34, 100);
        Readings expected = run(exact, 128, x);
        Readings found = run(exact.betweenKinks(x, 1e-4), 128, x);
        double peak = IntStream.range(0, x.length)
                .mapToDouble(k -> expected.density(k).value())
                .max()
                .orElseThrow();
        for (int k = 0; k < x.length; k++) {
            assertThat(found.density(k).value()).isCloseTo(expected.density(k).value(), within(3e-6 * peak));
            double tail = expected.smallerTail(k).value();
            assertThat(found.smallerTail(k).value()).isCloseTo(tail, within(1e-5 * tail));
        }
        assertThat(exact.betweenKinks(x, 1e-4).work(x.length)).isLessThan(exact.work(x.length));
    }

    /** With one input that dwarfs the others all lines are the same, and so is their error of interpolation. */
    @Property(tries = 20, seed = "17")
    void theErrorOfInterpolatedRootsIsInTheErrorBar(@ForAll @DoubleRange(min = 12, max = 58) double mode) {
        Spec plain =
                Specs.of("a ~ Triangular(10, " + mode + ", 60); b[1..9] ~ Normal(0, 1e-6); y = max(a + sum(b), 1)");
        Spec rising =
                new Spec("y", plain.inputs(), plain.copula(), plain.body(), plain.response(), true, plain.origin());
        double[] direction = new double[rising.dimension()];
        Arrays.setAll(direction, j -> j == 0 ? 1 : 1e-6);
        double[] x = Vectors.spaced(11.003, 59.003, 101);
        RootFinding lines = new RootFinding(
                        "", rising, new Parallel(rising, direction, List.of(), rising.indices(false)), 1, Range.ALL)
                .betweenKinks(x, 1e-4);
        assertThat(lines.accuracy()).isGreaterThan(1e-6);
        Readings found = run(lines, 16, x);
        for (int k = 0; k < x.length; k++) {
            double exact = (x[k] < mode ? (x[k] - 10) / (mode - 10) : (60 - x[k]) / (60 - mode)) / 25;
            assertThat(found.density(k).value())
                    .isCloseTo(exact, within(2 * found.density(k).se()));
        }
    }

    @Property(tries = 8, seed = "17")
    void widenedLinesKeepTheLaw(@ForAll @DoubleRange(min = 0.5, max = 9) double x) {
        RootFinding lines = diagonal(Specs.of("e[1..3] ~ Exponential(mean=1); y = sum(e)"));
        Readings wide = run(lines.widened(), 1024, x);
        assertThat(wide.density(0).value())
                .isCloseTo(
                        Families.gamma(3, 1).density(x),
                        within(5 * wide.density(0).se()));
        assertThat(wide.cdf(0).value())
                .isCloseTo(Families.gamma(3, 1).cdf(x), within(5 * wide.cdf(0).se()));
    }

    @Test
    void widenedLinesCutTheIntegratedVariance() {
        RootFinding lines = diagonal(Specs.of("e[1..3] ~ Exponential(mean=1); y = sum(e)"));
        double[] x = Vectors.spaced(0.5, 11, 8);
        assertThat(run(lines.widened(), 4096, x).integratedVariance())
                .isLessThan(run(lines, 4096, x).integratedVariance() / 4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sum(min(exp(z), 2)) | false",
                "max(z[1] + z[2] - 0.3, 0) | false",
                "(z[1] + z[2])^2 | true",
                "min((z[1] + z[2])^2, 3) | true"
            })
    void aKinkOntoAPlateauIsNoTurningPoint(String output, boolean turns) {
        RootFinding lines = diagonal(Specs.of("z[1..2] ~ Normal(0, 1); y = " + output));
        assertThat(lines.inspect(64).turning() > 0).isEqualTo(turns);
    }

    @Test
    void theWeightsOfWidenedLinesReachTurningPointsAndUndefinedRuns() {
        Readings square = run(
                diagonal(Specs.of("z[1..2] ~ Normal(0, 1); y = (z[1] + 2 * z[2])^2"))
                        .widened(),
                256,
                5);
        assertThat(square.survival(0).value())
                .isCloseTo(2 * Gaussian.tail(1), within(5 * square.survival(0).se()));
        Readings root = run(
                diagonal(Specs.of("z[1..2] ~ Normal(0, 1); y = z[1] + sqrt(3 - z[2])"))
                        .widened(),
                1024,
                2);
        assertThat(root.tally().undefined()).isCloseTo(Gaussian.tail(3), within(1e-5));
    }
}
