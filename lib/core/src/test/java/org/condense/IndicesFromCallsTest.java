package org.condense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicLong;
import org.condense.internal.math.Gaussian;
import org.junit.jupiter.api.Test;

/** Sobol' indices within a budget of calls, against closed forms. */
class IndicesFromCallsTest {
    @Test
    void sobolIndicesComeFromTheSameRuns() {
        AtomicLong calls = new AtomicLong();
        Model model = Model.builder()
                .declare("a ~ Normal(10, 2); b ~ Uniform(-3, 3); idle ~ Gamma(2, 1)")
                .output("y", v -> {
                    calls.incrementAndGet();
                    return v.get("a") + 2 * Math.abs(v.get("b"));
                });
        Sensitivity found = Sensitivity.of(Condense.of(model).calls(256));
        Columns table = found.table();
        assertThat(table.text("input")).containsExactly("a", "b", "idle");
        double[] exact = {4.0 / 7, 3.0 / 7, 0};
        for (int k = 0; k < exact.length; k++) {
            assertThat(table.numbers("total")[k]).isCloseTo(exact[k], within(3 * table.numbers("total_se")[k]));
            assertThat(table.numbers("total_se")[k]).isLessThan(0.02);
        }
        assertThat(found.tornado().numbers("to")[0]).isCloseTo(10 + 2 * Gaussian.quantile(0.9), within(1e-6));
        assertThat(calls.get()).isEqualTo(256);
    }

    @Test
    void correlatedInputsStayOneGroup() {
        Model model = Model.parse(
                "x[1..2] ~ Normal(0, 1); w ~ Normal(0, 1); e ~ Normal(0, 1); correlation(x[1], w) = 0.5; y = x[1] + w + e");
        Columns table = Sensitivity.of(Condense.of(model).calls(64)).table();
        assertThat(table.text("input")).containsExactly("x & w", "e");
        assertThat(table.numbers("first")).containsExactly(new double[] {0.75, 0.25}, within(2e-3));
    }
}
