package org.condense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Small models on which one line direction gives a wrong number with a tiny error, against their exact answers. It runs
 * two seeds; {@code -Dseeds=20} runs more, and prints each row's worst figures.
 */
@Tag("slow")
class HardModelsTest {
    private static final Path FOLDER =
            Path.of(System.getProperty("condense.root"), "lib/core/src/test/resources/tails");
    private static final int SEEDS = Integer.getInteger("seeds", 2);

    /** These two take half a minute each with a default table, so they are asked with a small fixed n. */
    private static final Set<String> LARGE = Set.of("long-sum", "hundred-loans");

    static Stream<Arguments> expected() throws IOException {
        return Files.readAllLines(FOLDER.resolve("expected.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> Arguments.of(
                        cells[0], cells[1], cells[2].isEmpty() ? 0 : Double.parseDouble(cells[2]), cells[3]));
    }

    private static Condense settings(String name, long seed) {
        Condense settings =
                Condense.of(Model.read(FOLDER.resolve(name + ".model"))).seed(seed);
        return LARGE.contains(name) ? settings.n(256) : settings;
    }

    private static Value first(Columns table, String value, String error) {
        return new Value(table.numbers(value)[0], table.numbers(error)[0], 15);
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("expected")
    void theAnswerIsRightAndPrecise(String name, String quantity, double at, String truth) {
        BigDecimal exact = new BigDecimal(truth);
        // A figure that is stated to five digits or more was rounded; a shorter one is exact.
        double rounding = exact.precision() < 5 ? 0 : exact.ulp().doubleValue() / 2;
        double worst = 0;
        double widest = 0;
        double slowest = 0;
        for (long seed = 1; seed <= (LARGE.contains(name) ? 1 : SEEDS); seed++) {
            long start = System.nanoTime();
            Condense settings = settings(name, seed);
            Value value =
                    switch (quantity) {
                        case "mean" -> settings.density().mean().orElseThrow();
                        case "quantile" ->
                            first(settings.quantiles(at).density().quantiles(), "value", "se");
                        case "shortfall" ->
                            first(settings.quantiles(at).density().quantiles(), "shortfall", "shortfall_se");
                        default -> first(settings.at(at).density().table(), quantity, quantity + "_se");
                    };
            slowest = Math.max(slowest, (System.nanoTime() - start) / 1e9);
            worst = Math.max(worst, (Math.abs(value.value() - exact.doubleValue()) - rounding) / value.standardError());
            widest = Math.max(widest, value.standardError() / exact.doubleValue());
        }
        System.out.printf(
                Locale.ROOT,
                "%s %s: %.1f se off, relative error %.1e, %.1f s%n",
                name,
                quantity,
                worst,
                widest,
                slowest);
        assertThat(worst).as("standard errors from the truth").isLessThan(4);
        assertThat(widest).as("relative standard error").isLessThan(LARGE.contains(name) ? 0.03 : 0.01);
    }

    static Stream<Arguments> densities() {
        DoubleUnaryOperator triangle = x -> 1 - Math.abs(x - 1);
        DoubleUnaryOperator arcsine = x -> 1 / (Math.PI * Math.sqrt(1 - x * x));
        // The noncentral chi-square with 2 degrees of freedom is a Poisson mixture of gammas.
        DoubleUnaryOperator rice = x -> IntStream.range(0, 60)
                .mapToDouble(k -> new PoissonDistribution(2).probability(k)
                        * new GammaDistribution(1 + k, 2 * 0.005 * 0.005).density(x))
                .sum();
        return Stream.of(
                Arguments.of("two-uniforms", triangle),
                Arguments.of("sine", arcsine),
                Arguments.of("two-squares", rice));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("densities")
    void everyRowOfTheDefaultTableIsRight(String name, DoubleUnaryOperator density) {
        for (long seed = 1; seed <= SEEDS; seed++) {
            Estimate estimate = settings(name, seed).density();
            Columns table = estimate.table();
            assertThat(estimate.unbiased()).isTrue();
            assertThat(estimate.warnings()).isEmpty();
            for (int k = 0; k < table.rowCount(); k++) {
                double truth = density.applyAsDouble(table.numbers("x")[k]);
                // The tables of the inputs' laws are good to 1e-8, which a pole of the density magnifies.
                assertThat(Math.abs(table.numbers("density")[k] - truth))
                        .isLessThan(6 * table.numbers("density_se")[k] + 1e-8 * truth);
            }
        }
    }

    /** A sum of Cauchy terms is Cauchy. Any term that is drawn puts a narrow spike on each far row, however small it is. */
    @ParameterizedTest(name = "weights {0}, n = {1}")
    @CsvSource({"1 1, 4096", "1 1 1 1, 64", "5 0.2 0.2, 256", "5 0.01, 4096", "5 0.0001, 64"})
    void theRowsOfAHeavySumAllowForSpikesThatNoRunMet(String weights, int n) {
        double total =
                Stream.of(weights.split(" ")).mapToDouble(Double::parseDouble).sum();
        Model model = Model.parse("v[1.." + weights.split(" ").length + "] ~ StudentT(1); y = sum(["
                + weights.replace(' ', ',') + "] * v)");
        for (long seed = 1; seed <= SEEDS; seed++) {
            Columns table =
                    Condense.of(model).hiding("v[1]").n(n).seed(seed).density().table();
            for (int k = 0; k < table.rowCount(); k++) {
                double x = table.numbers("x")[k];
                assertThat(table.numbers("density")[k])
                        .isCloseTo(
                                total / Math.PI / (total * total + x * x), within(6 * table.numbers("density_se")[k]));
                assertThat(table.numbers("cdf")[k])
                        .isCloseTo(Math.atan2(total, -x) / Math.PI, within(6 * table.numbers("cdf_se")[k]));
            }
        }
    }

    /** The inverse squares of three normals add up to Lévy's law with scale 9. Their spikes lie inside the cube. */
    @Test
    void theRowsOfASumOfPolesAllowForSpikesToo() {
        Model model = Model.parse("a[1..3] ~ Normal(0, 1); y = sum(1 / a^2)");
        for (long seed = 1; seed <= SEEDS; seed++) {
            Columns table = Condense.of(model).n(64).seed(seed).density().table();
            for (int k = 0; k < table.rowCount(); k++) {
                double x = table.numbers("x")[k];
                double truth = 3 * Math.exp(-4.5 / x) / Math.sqrt(2 * Math.PI * x * x * x);
                assertThat(table.numbers("density")[k]).isCloseTo(truth, within(6 * table.numbers("density_se")[k]));
            }
        }
    }

    @Test
    void anOutputThatOnlyNearsItsBoundHasNoAtom() {
        Estimate estimate = settings("rounding", 1).density();
        assertThat(estimate.atoms().rowCount()).isZero();
        assertThat(estimate.unbiased()).isTrue();
    }
}
