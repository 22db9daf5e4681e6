package org.condense.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SplineTest {
    private static final int N = 256;
    private static final double[] SPECIAL = {
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        1e300,
        -1e18,
        0x1p52,
        0,
        -6.000001,
        -5.999999,
        5.999999,
        6.000001
    };

    /** The curvature jumps at the kink, so the pieces around it are far shorter than a slot. */
    private static double curve(double v, double kink) {
        return Math.sin(v) + Math.max(0, v - kink) * (v - kink);
    }

    private static Spline fitted(double kink) {
        return Spline.fit(v -> curve(v, kink), -6, 6, (v, y) -> 1e-12).orElseThrow();
    }

    private static double[] arguments(long seed) {
        double[] arguments = new SplittableRandom(seed).doubles(N, -7, 7).toArray();
        System.arraycopy(SPECIAL, 0, arguments, 0, SPECIAL.length);
        return arguments;
    }

    @Property(tries = 30, seed = "1")
    void arraysGiveTheFunctionAndItsSlope(@ForAll long seed, @ForAll @DoubleRange(min = -5, max = 5) double kink) {
        double[] arguments = new SplittableRandom(seed).doubles(N, -6, 6).toArray();
        double[] values = new double[N];
        double[] slopes = new double[N];
        fitted(kink).applyWithSlopes(arguments, values, slopes, N);
        for (int i = 0; i < N; i++) {
            double v = arguments[i];
            assertThat(values[i]).isCloseTo(curve(v, kink), within(1e-11));
            assertThat(slopes[i]).isCloseTo(Math.cos(v) + 2 * Math.max(0, v - kink), within(1e-6));
        }
    }

    @Property(tries = 30, seed = "2")
    void arraysAgreeWithSingleLookupsEverywhereAndInPlace(
            @ForAll long seed, @ForAll @DoubleRange(min = -5, max = 5) double kink) {
        Spline spline = fitted(kink);
        double[] alone = arguments(seed);
        spline.apply(alone, alone, N);
        double[] values = new double[N];
        double[] slopes = arguments(seed);
        spline.applyWithSlopes(slopes, values, slopes, N);
        assertThat(values).containsExactly(alone);
        assertThat(values)
                .containsExactly(Arrays.stream(arguments(seed)).map(spline::at).toArray(), within(1e-12));
        assertThat(slopes)
                .containsExactly(
                        Arrays.stream(arguments(seed))
                                .map(spline.derivative()::at)
                                .toArray(),
                        within(1e-12));
    }

    @Test
    void aStepTakesItsValueUpToItsThreshold() {
        double[] values = {Double.NEGATIVE_INFINITY, -1, -0.999, 2, 2.001, Double.POSITIVE_INFINITY, Double.NaN};
        Spline.steps(new double[] {-1, 2}, new double[] {10, 20, 30}).apply(values, values, values.length);
        assertThat(values).containsExactly(10, 10, 20, 20, 30, 30, Double.NaN);
    }
}
