package org.condense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.condense.points.Points;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choices that make an automatic estimate more precise, each against a closed form. */
class PrecisionTest {
    /** A sound answer is this many standard errors off about once in 6,000 times. */
    private static final double STRAY = 5;

    private static final Model GAMMAS = Model.parse("a ~ Gamma(2, 1); b ~ Gamma(3, 1); y = a + b");
    private static final NormalDistribution NORMAL = new NormalDistribution();

    private static void assertRows(Estimate estimate, String column, DoubleUnaryOperator truth, double largestError) {
        Columns table = estimate.table();
        for (int row = 0; row < table.rowCount(); row++) {
            double se = table.numbers(column + "_se")[row];
            assertThat(se).isLessThan(largestError);
            assertThat(table.numbers(column)[row])
                    .isCloseTo(truth.applyAsDouble(table.numbers("x")[row]), within(STRAY * se));
        }
    }

    @Property(tries = 6, seed = "3")
    void aSmoothFormulaOfFewInputsGetsALatticeAndSixDigits(
            @ForAll @DoubleRange(min = 1, max = 6) double first,
            @ForAll @DoubleRange(min = 1, max = 6) double second,
            @ForAll long seed) {
        Model sum = Model.parse(
                "a ~ Gamma(" + first + ", 1); b ~ Gamma(" + second + ", 1); c ~ Gamma(2, 1); y = a + b + c");
        GammaDistribution truth = new GammaDistribution(first + second + 2, 1);
        Estimate estimate = Condense.of(sum).seed(seed).density();
        assertThat(estimate.points()).isEqualTo("lattice");
        assertRows(estimate, "density", truth::density, 1e-6);
        assertRows(estimate, "cdf", truth::cumulativeProbability, 1e-6);
    }

    @Test
    void namedPointsAndNamedEstimatorsKeepTheirNet() {
        assertThat(Condense.of(GAMMAS).n(256).points(Points.sobol()).density().points())
                .isEqualTo("sobol");
        assertThat(Condense.of(ConditionalDensity.along(GAMMAS, 1, 1))
                        .n(256)
                        .density()
                        .points())
                .isEqualTo("sobol");
    }

    @Test
    void aLatticeThatIsTooSparseIsNotTaken() {
        Model five = Model.parse("a[1..5] ~ Gamma(2, 1); y = sum(a)");
        assertThat(Condense.of(five).n(512).density().points()).isEqualTo("sobol");
        assertThat(Condense.of(five).n(1024).density().points()).isEqualTo("lattice");
    }

    /** In the first model, lines turn four standard deviations out. In the second, only one line in 300,000 turns at all. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "w[1..2] ~ Normal(%s, 1); y = sum(w^2) | 3 | 9",
                "a ~ Normal(0, 1); b ~ Normal(0, 1); y = a + exp(b - %s) * sin(a) | 4.5 | 12"
            })
    void rareTurningPointsRuleTheLatticeOut(String text, double near, double far) {
        assertThat(Condense.of(Model.parse(text.formatted(near)))
                        .n(256)
                        .density()
                        .points())
                .isEqualTo("sobol");
        assertThat(Condense.of(Model.parse(text.formatted(far)))
                        .n(256)
                        .density()
                        .points())
                .isEqualTo("lattice");
    }

    @Test
    void turningPointsThatCanSkewTheTableAreWarnedOf() {
        Estimate rice = Condense.of(Model.parse("w[1..2] ~ Normal(3, 1); y = sqrt(sum(w^2))"))
                .n(1024)
                .density();
        assertThat(rice.warnings()).anyMatch(text -> text.contains("turning points"));
    }

    @Test
    void whatLiesBeyondTheEndsOfLinesIsInTheErrorBar() {
        Model model = Model.parse("z ~ Normal(0, 1); w ~ Normal(0, 1); y = z + exp(w / 2)");
        Columns table = Condense.of(model).at(-7, -7.5, -8).density().table();
        for (int row = 0; row < table.rowCount(); row++) {
            double x = table.numbers("x")[row];
            assertThat(table.numbers("cdf")[row])
                    .isCloseTo(
                            overW(w -> NORMAL.cumulativeProbability(x - Math.exp(w / 2))),
                            within(STRAY * table.numbers("cdf_se")[row]));
            assertThat(table.numbers("density")[row])
                    .isCloseTo(
                            overW(w -> NORMAL.density(x - Math.exp(w / 2))),
                            within(STRAY * table.numbers("density_se")[row]));
        }
    }

    /** Returns the mean over a standard normal by the trapezoid rule, which is exact to rounding for a smooth function. */
    private static double overW(DoubleUnaryOperator f) {
        double step = 0.01;
        return IntStream.rangeClosed(-1400, 1400)
                .mapToDouble(k -> f.applyAsDouble(k * step) * NORMAL.density(k * step) * step)
                .sum();
    }

    @Test
    void theReportedEstimatorAndPointsGiveTheSameTableAgain() {
        Estimate chosen = Condense.of(GAMMAS).n(256).density();
        Estimate again = Condense.of(chosen.estimator())
                .n(256)
                .points(Points.named(chosen.points()))
                .density();
        assertThat(again.table().numbers("density"))
                .containsExactly(chosen.table().numbers("density"));
    }

    @Test
    void pathsOfUnequalSpreadAreFollowedAlongASteadyDirection() {
        Model race = Model.parse("a[1..4] ~ Normal(5, 2); b[1..4] ~ Normal(5, 0.6); c[1..4] ~ Normal(5, 1);"
                + " y = max(sum(a), sum(b), sum(c))");
        double[] spreads = {4, 1.2, 2};
        DoubleUnaryOperator cdf = x -> Arrays.stream(spreads)
                .map(sd -> NORMAL.cumulativeProbability((x - 20) / sd))
                .reduce(1, (a, b) -> a * b);
        DoubleUnaryOperator density = x -> cdf.applyAsDouble(x)
                * Arrays.stream(spreads)
                        .map(sd -> NORMAL.density((x - 20) / sd) / sd / NORMAL.cumulativeProbability((x - 20) / sd))
                        .sum();
        Estimate estimate = Condense.of(race).n(1024).density();
        assertThat(estimate.method()).contains("a steady direction");
        assertRows(estimate, "density", density, 1e-3);
        assertRows(estimate, "cdf", cdf, 1e-3);
    }

    @Test
    @Tag("slow")
    void aLoneQuantileIsMorePreciseThanOneOfAList() {
        Condense largest = Condense.of(Model.parse("z[1..8] ~ Normal(0, 1); y = max(z)"));
        Value lone = largest.quantiles(0.99).density().quantile(0.99);
        Value listed = largest.quantiles(0.99, 0.5).density().quantile(0.99);
        assertThat(lone.standardError()).isLessThan(listed.standardError() / 4);
        assertThat(lone.value())
                .isCloseTo(
                        NORMAL.inverseCumulativeProbability(Math.pow(0.99, 1.0 / 8)),
                        within(STRAY * lone.standardError()));
    }
}
