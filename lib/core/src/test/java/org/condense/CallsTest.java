package org.condense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.condense.internal.math.Gaussian;
import org.condense.pipeline.Runner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Estimates within a budget of calls, against closed forms. */
@Isolated
class CallsTest {
    private static final Model LARGEST = Model.parse("z[1..3] ~ Normal(0, 1); y = max(z[1], z[2], z[3])");

    /** Counts the calls of a function of three standard normals. */
    private static Model counted(AtomicLong calls, Model.Function function) {
        return Model.builder().declare("z[1..3] ~ Normal(0, 1)").output("y", z -> {
            calls.incrementAndGet();
            return function.of(z);
        });
    }

    private static double largest(Model.Values z) {
        return Math.max(z.get(0), Math.max(z.get(1), z.get(2)));
    }

    private static void assertCovers(Value value, double truth) {
        assertThat(truth).as("%s", value).isBetween(value.low(), value.high());
    }

    @Property(tries = 6, seed = "15")
    void noQuestionCallsTheFunctionBeyondItsBudget(@ForAll @IntRange(min = 32, max = 300) int budget) {
        AtomicLong calls = new AtomicLong();
        Estimate estimate = Condense.of(counted(calls, CallsTest::largest))
                .calls(budget)
                .quantiles(0.5)
                .density();
        List.of(
                        estimate.cdf(1),
                        estimate.density(1),
                        estimate.quantile(0.9999),
                        estimate.shortfall(0.9),
                        estimate.mean().orElseThrow())
                .forEach(value -> assertThat(value.standardError()).isPositive().isFinite());
        assertThat(calls.get())
                .isEqualTo(budget / 8 * 8)
                .isEqualTo(estimate.runs().rowCount());
        assertThat(estimate.table().numbers("cdf")).isSorted();
        assertThat(estimate.unbiased()).isFalse();
    }

    @Test
    @Tag("slow")
    void aLargeBudgetConditionsAndTurnsToStoredRunsBeforeItIsSpent() {
        AtomicLong calls = new AtomicLong();
        long budget = 20_000_000;
        Estimate estimate = Condense.of(counted(calls, z -> z.get(0) + z.get(1) + z.get(2)))
                .calls(budget)
                .density();
        assertThat(estimate.unbiased()).isTrue();
        assertThat(estimate.method()).startsWith("cde");
        for (int k = 1; k < 1000 && estimate.runs().rowCount() == 0; k++) {
            assertThat(estimate.survival(5 + k / 100.0).value())
                    .isCloseTo(Gaussian.cdf(-(5 + k / 100.0) / Math.sqrt(3)), within(1e-4));
        }
        assertThat(estimate.warnings()).anyMatch(text -> text.contains("later answers come from stored runs"));
        // One 95% interval misses one time in twenty, so many are counted.
        long covered = IntStream.range(-30, 30)
                .filter(k -> {
                    Value cdf = estimate.cdf(k / 10.0);
                    return Math.abs(cdf.value() - Gaussian.cdf(k / 10.0 / Math.sqrt(3))) <= cdf.high() - cdf.value();
                })
                .count();
        assertThat(covered / 60.0).isGreaterThanOrEqualTo(0.9);
        assertThat(calls.get()).isLessThanOrEqualTo(budget);
    }

    @Test
    void aPolynomialOfTheLogarithmIsFoundAndConditioned() {
        Estimate few = Condense.of(Model.parse("a ~ Normal(0, 0.3); b ~ LogNormal(0, 0.4); y = exp(a) * b"))
                .calls(128)
                .density();
        assertThat(few.method()).isEqualTo("polynomial by cde, plus kde");
        for (double x : new double[] {0.4, 1, 3}) {
            assertThat(few.density(x).value()).isCloseTo(Gaussian.density(Math.log(x) / 0.5) / 0.5 / x, within(5e-4));
        }
        assertThat(few.quantile(0.99).value()).isCloseTo(Math.exp(0.5 * Gaussian.quantile(0.99)), within(0.01));
        assertCovers(few.mean().orElseThrow(), Math.exp(0.125));
        assertCovers(few.standardDeviation().orElseThrow(), Math.sqrt(Math.expm1(0.25) * Math.exp(0.25)));
        assertCovers(few.shortfall(0.9), Math.exp(0.125) * Gaussian.cdf(0.5 - Gaussian.quantile(0.9)) / 0.1);
    }

    @Test
    @Tag("slow")
    void intervalsCoverAndThePolynomialBeatsTheKdeOnAKink() {
        int seeds = 16;
        double[] levels = {0.02, 0.3, 0.7, 0.98};
        int covered = 0;
        double[] squares = new double[2];
        for (int seed = 1; seed <= seeds; seed++) {
            Estimate fitted =
                    Condense.of(LARGEST).calls(256).over(-1, 3).seed(seed).density();
            Estimate plain =
                    Condense.ofSample(LARGEST.sample(256, seed)).over(-1, 3).density();
            for (double p : levels) {
                double q = Gaussian.quantile(Math.cbrt(p));
                covered += Math.abs(fitted.cdf(q).value() - p)
                                <= fitted.cdf(q).high() - fitted.cdf(q).value()
                        ? 1
                        : 0;
                covered +=
                        fitted.quantile(p).low() <= q && q <= fitted.quantile(p).high() ? 1 : 0;
            }
            squares[0] += squaredError(fitted);
            squares[1] += squaredError(plain);
        }
        assertThat(covered / (2.0 * seeds * levels.length)).isGreaterThanOrEqualTo(0.9);
        assertThat(squares[1] / squares[0]).isGreaterThan(4);
    }

    private static double squaredError(Estimate ofLargest) {
        double[] x = ofLargest.table().numbers("x");
        double[] density = ofLargest.table().numbers("density");
        return IntStream.range(0, x.length)
                .mapToDouble(k ->
                        Math.pow(density[k] - 3 * Math.pow(Gaussian.cdf(x[k]), 2) * Gaussian.density(x[k]), 2))
                .sum();
    }

    @Test
    void aFitOfPureNoiseDoesNotFlatterItself() {
        Model inputs = Model.parse("z[1..20] ~ Normal(0, 1); y = z[1]");
        Columns design = Condense.of(inputs).calls(256).design();
        Condense noise = Condense.of(inputs).runs(design.with("noise", inputs.sample(256, 9)), "noise");
        // A count of 256 independent runs has an error of 0.031 at the median.
        assertThat(noise.density().cdf(0).standardError()).isBetween(0.015, 0.06);
        assertThatThrownBy(() -> Sensitivity.of(noise)).hasMessageContaining("cannot show which inputs matter");
    }

    @Test
    void theRunnerDoesNotChangeTheDigits() {
        Condense settings = Condense.of(LARGEST).calls(64);
        assertThat(settings.runner(Runner.threads(1)).density().table().toString())
                .isEqualTo(settings.runner(Runner.threads(5)).density().table().toString());
    }

    @Test
    void failedCallsAreNamedAndTheIntervalsAllowForThem() {
        Estimate estimate = Condense.of(counted(new AtomicLong(), z -> {
                    if (largest(z) > 2) {
                        throw new IllegalStateException("diverged");
                    }
                    return largest(z);
                }))
                .calls(512)
                .quantiles(0.5, 0.99)
                .density();
        double[] y = estimate.runs().numbers("y");
        int[] failed = IntStream.rangeClosed(1, 512)
                .filter(run -> Double.isNaN(y[run - 1]))
                .toArray();
        assertThat(String.join("\n", estimate.warnings()))
                .contains(failed.length + " of the 512 runs failed or are missing: " + failed[0] + ", " + failed[1])
                .contains("In run " + failed[0] + ", the model threw java.lang.IllegalStateException: diverged")
                .contains("quantile of 0.99 anywhere from", "to any high value");
        assertCovers(estimate.cdf(2), Math.pow(Gaussian.cdf(2), 3));
        assertCovers(estimate.quantile(0.5), Gaussian.quantile(Math.cbrt(0.5)));
        assertThatThrownBy(() -> Condense.of(counted(new AtomicLong(), z -> Double.NaN))
                        .calls(32)
                        .density())
                .hasMessageContainingAll("32 of the 32 runs", "returned NaN");
    }

    @Test
    void aQuantileBeyondTheRunsIsMarked() {
        Estimate estimate =
                Condense.of(LARGEST).calls(256).quantiles(0.9, 0.9999).density();
        assertThat(estimate.quantiles().text("reach")).containsExactly("within the runs", "extrapolated");
        assertThat(estimate.warnings()).anyMatch(text -> text.contains("0.9999 is extrapolated"));
        assertCovers(estimate.quantile(0.9999), Gaussian.quantile(Math.cbrt(0.9999)));
    }

    @Test
    void aQuantileBesideAPoleOfTheDensityStaysInTheSupport() {
        Value quantile = Condense.of(Model.parse("z ~ Normal(0, 1); y = z^2"))
                .calls(256)
                .density()
                .quantile(0.01);
        assertThat(quantile.value()).isPositive();
        assertCovers(quantile, Math.pow(Gaussian.quantile(0.505), 2));
    }

    @Test
    void atomsAreCounted() {
        Estimate count = Condense.of(Model.parse("a ~ Poisson(30); b ~ Poisson(5); y = a + b"))
                .calls(512)
                .density();
        assertThat(Arrays.stream(count.atoms().numbers("probability")).sum()).isCloseTo(1, within(1e-9));
        assertCovers(count.cdf(35), Distributions.poisson(35).cdf(35));

        Estimate loss = Condense.of(Model.parse("z ~ Normal(0, 1); y = max(0, z)"))
                .calls(256)
                .density();
        assertThat(loss.atoms().numbers("x")).containsExactly(0);
        assertCovers(loss.cdf(0), 0.5);
        assertThat(loss.quantile(0.3).value()).isZero();
        assertCovers(loss.density(1), Gaussian.density(1));

        Estimate coin = Condense.of(Model.parse("z ~ Normal(0, 1); y = if(z > 1, 1, 0)"))
                .calls(256)
                .density();
        assertThat(coin.atoms().numbers("x")).containsExactly(0, 1);
        assertCovers(coin.survival(0.5), Gaussian.cdf(-1));
        assertThat(Condense.of(Model.parse("z ~ Normal(0, 1); y = 0 * z + 3"))
                        .calls(32)
                        .density()
                        .quantile(0.5)
                        .value())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a ~ Gamma(2, 1); b ~ Triangular(0, 1, 4); correlation(a, b) = 0.6; y = abs(a - b)",
                "n ~ Poisson(3); claim[1..n] ~ LogNormal(0, 0.5); e ~ Normal(0, 0.1); y = sum(claim) + e",
                "m ~ Normal(0, 1); x ~ Normal(m, 2); k ~ Bernoulli(0.2); y = 1e9 + abs(x) + 10 * k",
                "z ~ Normal(0, 1); w ~ Normal(0, 1); y = 1e-12 * z / w",
                "u[1..100] ~ Uniform(0, 1); y = max(u) + sum(u^2)"
            })
    void otherKindsOfModelAgreeWithPlainSimulation(String text) {
        Model model = Model.parse(text);
        double[] plain = Arrays.stream(model.sample(100_000, 1)).sorted().toArray();
        Estimate estimate = Condense.of(model).calls(256).density();
        for (double p : new double[] {0.1, 0.5, 0.9}) {
            Value cdf = estimate.cdf(plain[(int) (p * plain.length)]);
            assertThat(cdf.value()).isCloseTo(p, within(4 * cdf.standardError()));
            assertThat(cdf.standardError()).isLessThan(0.06);
        }
    }

    @Test
    void settingsThatWouldBreakTheBudgetAreRefused() {
        Condense few = Condense.of(LARGEST).calls(64);
        assertThatThrownBy(few.n(1024)::density).hasMessageContaining("cannot be set");
        assertThatThrownBy(few.hiding("z[1]")::density).hasMessageContaining("nothing can be hidden");
        assertThatThrownBy(() -> few.calls(31)).hasMessageContaining("at least 32");
        assertThatThrownBy(() -> WhatIf.of("k", k -> few, 1, 2).mean()).hasMessageContaining("budget of calls");
        assertThatThrownBy(() -> Condense.ofSample(new double[] {1, 2}).calls(64))
                .hasMessageContaining("needs a model");
    }

    @Test
    void aSlowFunctionShowsItsTimeAndTheSettingToUse() {
        ByteArrayOutputStream shown = new ByteArrayOutputStream();
        Model slow = counted(new AtomicLong(), z -> {
            if (shown.size() > 0) {
                throw new CancellationException("the user has seen it");
            }
            for (long start = System.nanoTime(); System.nanoTime() - start < 2_000_000; ) {
                LockSupport.parkNanos(1_000_000);
            }
            return z.get(0);
        });
        PrintStream before = System.err;
        System.setErr(new PrintStream(shown, true, StandardCharsets.UTF_8));
        try {
            assertThatThrownBy(() -> Condense.density(slow)).isInstanceOf(CancellationException.class);
        } finally {
            System.setErr(before);
        }
        assertThat(shown.toString(StandardCharsets.UTF_8))
                .contains("One call of y takes", "on one processor", "calls(1024)");
    }
}
