package org.condense.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private static final int N = 256;
    private static final Kernels PLAIN = new Kernels();
    private static final double[] SPECIAL = {
        0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e-320, -800, 800
    };

    private static double[] values(long seed, double scale) {
        double[] values = new SplittableRandom(seed).doubles(N, -scale, scale).toArray();
        System.arraycopy(SPECIAL, 0, values, 0, SPECIAL.length);
        return values;
    }

    private static double[] everything(Kernels kernels, long seed) {
        double[] a = values(seed, 30);
        double[] b = values(seed + 1, 2);
        double[] c = new SplittableRandom(seed).doubles(N).toArray();

        return Stream.<Consumer<double[]>>of(
                        out -> kernels.exp(a, c[0], c[1], out, N),
                        out -> kernels.log(a, out, N),
                        out -> kernels.select(b, 1, 0, a, b, out, N),
                        out -> kernels.horner(c, 0, b, a, out, N),
                        out -> Arrays.setAll(out, n -> kernels.sum(c, n)),
                        out -> Arrays.setAll(out, n -> kernels.dot(Arrays.copyOf(c, (N - n) & -8), c, n)),
                        out -> {
                            long[] digits = new SplittableRandom(seed).longs(N).toArray();
                            long[] bits = new long[N];
                            kernels.prefixes(seed, 7, digits, ~seed, bits);
                            kernels.flip(7, digits, ~seed, bits, bits);
                            kernels.fractions(bits, 0, 0, out);
                        },
                        out -> kernels.random(seed, 1024, out),
                        out -> kernels.fractions(
                                new SplittableRandom(seed).longs(N).toArray(), seed, ~seed, out))
                .flatMapToDouble(kernel -> {
                    double[] out = new double[N];
                    kernel.accept(out);
                    return Arrays.stream(out);
                })
                .toArray();
    }

    @Property(tries = 20, seed = "1")
    void theVectorKernelsGiveTheSameDigitsAsTheirTwin(@ForAll long seed) {
        Assume.that(Warmup.vectorKernels().isPresent());
        assertThat(Arrays.mismatch(everything(Warmup.vectorKernels().orElseThrow(), seed), everything(PLAIN, seed)))
                .isEqualTo(-1);
    }

    @Property(tries = 50, seed = "2")
    void expAndLogAreGoodToAFewUlps(@ForAll long seed) {
        double[] x = new SplittableRandom(seed)
                .doubles(N, -700, 700)
                .map(v -> v / (1 + Math.abs(seed % 1000)))
                .toArray();
        double[] exp = new double[N];
        double[] log = new double[N];
        PLAIN.exp(x, 1, 0, exp, N);
        PLAIN.log(exp, log, N);
        for (int i = 0; i < N; i++) {
            assertThat(exp[i]).isCloseTo(StrictMath.exp(x[i]), within(4 * Math.ulp(exp[i])));
            assertThat(log[i]).isCloseTo(StrictMath.log(exp[i]), within(4 * Math.ulp(log[i])));
        }
    }

    @Property(tries = 50, seed = "6")
    void sineAndCosineAreGoodToAFewUlps(@ForAll boolean cosine, @ForAll @IntRange(min = -20, max = 60) int size) {
        double[] x = new SplittableRandom(size)
                .doubles(N, -1, 1)
                .map(v -> Math.scalb(v, size))
                .toArray();
        double[] out = x.clone();
        new Waves(N).apply(cosine, out, out, N);
        assertThat(out)
                .containsExactly(
                        Arrays.stream(x)
                                .map(cosine ? StrictMath::cos : StrictMath::sin)
                                .toArray(),
                        within(1e-15));
    }

    @Test
    void theNormalTailKeepsItsRelativeAccuracy() {
        for (double z = 0; z < 36; z += 0.173) {
            double reference = 0.5 * Erf.erfc(z / Math.sqrt(2));
            assertThat(Gaussian.cdf(-z)).isCloseTo(reference, withinPercentage(1e-10));
            assertThat(Gaussian.quantile(reference)).isCloseTo(-z, within(2e-14 * (1 + z)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 53})
    void blocksOfNormalsMatchTheScalarFunctions(int deepest) {
        double[] p = new double[N];
        PLAIN.random(3, 0, p);
        for (int k = 1; k <= deepest; k++) {
            p[k] = Math.scalb(1.0, -k);
            p[N - k] = 1 - p[k];
        }
        double[] z = new double[N];
        double[] tails = new double[N];
        Normals normals = new Normals(N);
        normals.quantile(p, z, N);
        Normals.density(z, 1, 0, tails, N);
        normals.tail(z, tails, tails, N);
        for (int i = 0; i < N; i++) {
            assertThat(z[i]).isCloseTo(Gaussian.quantile(p[i]), within(1e-14));
            assertThat(tails[i]).isCloseTo(Math.min(p[i], 1 - p[i]), withinPercentage(1e-11));
        }
    }
}
