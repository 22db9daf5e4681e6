package org.condense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.condense.internal.math.Gaussian;
import org.condense.pipeline.Distribution;
import org.condense.pipeline.PointSet;
import org.condense.pipeline.Runner;
import org.condense.points.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The 95% intervals of the estimator that Condense chooses, over 1,000 seeds. It prints the shares that cover. */
@org.junit.jupiter.api.Tag("slow")
class CoverageTest {
    private static final int RUNS = 1000;

    static Stream<Arguments> known() {
        Distribution gamma = Distributions.gamma(3, 1);
        return Stream.of(
                arguments("E[1..3] ~ Exponential(mean=1); y = sum(E)", 2.5, gamma.density(2.5), gamma.cdf(2.5)),
                arguments(
                        "Z[1..3] ~ Normal(0, 1); y = max(Z)",
                        1.5,
                        3 * Gaussian.density(1.5) * Math.pow(Gaussian.cdf(1.5), 2),
                        Math.pow(Gaussian.cdf(1.5), 3)),
                arguments("U[1..3] ~ Uniform(0, 1); y = sum(U)", 0.9, 0.81 / 2, 0.729 / 6));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("known")
    void intervalsCoverAsOftenAsTheyClaim(String text, double x, double density, double cdf) {
        assertThat(covered(text, Points.sobol(), x, density, cdf))
                .allMatch(count -> count >= 0.92 * RUNS && count <= 0.98 * RUNS);
    }

    /** On a lattice the replications often differ by less than the floors under an error, so intervals may cover always. */
    @Test
    void thoseOnALatticeCoverAtLeastAsOften() {
        Distribution gamma = Distributions.gamma(3, 1);
        assertThat(covered(
                        "E[1..3] ~ Exponential(mean=1); y = sum(E)",
                        Points.lattice(),
                        2.5,
                        gamma.density(2.5),
                        gamma.cdf(2.5)))
                .allMatch(count -> count >= 0.92 * RUNS);
    }

    private static DoubleStream covered(String text, PointSet points, double x, double density, double cdf) {
        Condense chosen = Condense.of(Condense.density(Model.parse(text)).estimator())
                .points(points)
                .at(x)
                .n(64)
                .runner(Runner.threads(1));
        double[] truths = {density, cdf, x};
        double[] covered = IntStream.range(0, RUNS)
                .parallel()
                .mapToObj(seed -> {
                    Estimate estimate = chosen.seed(seed).density();
                    List<Value> values = List.of(estimate.density(x), estimate.cdf(x), estimate.quantile(cdf));
                    return IntStream.range(0, 3)
                            .mapToDouble(k -> values.get(k).low() <= truths[k]
                                            && truths[k] <= values.get(k).high()
                                    ? 1
                                    : 0)
                            .toArray();
                })
                .reduce(new double[3], (a, b) -> new double[] {a[0] + b[0], a[1] + b[1], a[2] + b[2]});
        System.out.println("Of " + RUNS + " intervals for the density, the cdf and a quantile, "
                + Arrays.toString(covered) + " cover: " + text);
        return Arrays.stream(covered);
    }
}
