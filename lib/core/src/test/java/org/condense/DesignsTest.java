package org.condense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Designs for another program, and the runs that come back from it. */
class DesignsTest {
    private static final Model MIXED = Model.parse(
            "a ~ Normal(2.9e7, 1e6); b ~ Uniform(0.001, 0.002); c ~ Poisson(4); y = abs(a / 1e6 - 29) + 1000 * b + c");

    private static Columns changed(Columns table, Function<String, UnaryOperator<double[]>> change) {
        Columns other = Columns.titled("changed");
        for (String name : table.names()) {
            other = other.with(name, change.apply(name).apply(table.numbers(name)));
        }
        return other;
    }

    @Property(tries = 10, seed = "15")
    void aLargerDesignStartsWithTheSmallerOne(@ForAll @IntRange(min = 32, max = 9000) int calls, @ForAll long seed) {
        Columns small = Condense.of(MIXED).seed(seed).calls(calls).design();
        Columns large = Condense.of(MIXED).seed(seed).calls(3L * calls).design();
        small.names()
                .forEach(name -> assertThat(Arrays.copyOf(large.numbers(name), small.rowCount()))
                        .isEqualTo(small.numbers(name)));
    }

    @Test
    void eachReplicationOfADesignIsStratified() {
        double[] u = Condense.of(Model.parse("u ~ Uniform(0, 16); y = u"))
                .calls(128)
                .design()
                .numbers("u");
        for (int replication = 0; replication < 8; replication++) {
            assertThat(IntStream.iterate(replication, run -> run < 128, run -> run + 8)
                            .map(run -> (int) u[run])
                            .sorted())
                    .isEqualTo(IntStream.range(0, 16).boxed().toList());
        }
    }

    @Property(tries = 8, seed = "15")
    void runsComeBackShuffledAndRounded(@ForAll @IntRange(min = 4, max = 15) int digits, @ForAll long shuffle) {
        Estimate made = Condense.of(MIXED).calls(64).density();
        Columns back = changed(made.runs(), name -> column -> {
            List<Double> values = Arrays.stream(column)
                    .map(value -> name.equals("y")
                            ? value
                            : new BigDecimal(value)
                                    .round(new MathContext(digits))
                                    .doubleValue())
                    .boxed()
                    .collect(Collectors.toList());
            Collections.shuffle(values, new Random(shuffle));
            return values.stream().mapToDouble(value -> value).toArray();
        });
        assertThat(Condense.of(MIXED).runs(back, "y").density().table().toString())
                .isEqualTo(made.table().toString());
    }

    @Test
    void filesThatWereRoundedDifferentlyCanBeJoined() {
        Estimate made = Condense.of(MIXED).calls(64).method(Method.KDE).density();
        Columns joined = changed(made.runs(), name -> column -> {
            IntStream.range(0, name.equals("b") ? 32 : 0).forEach(i -> column[i] = Math.round(column[i] * 1e6) / 1e6);
            return column;
        });
        assertThat(Condense.of(MIXED)
                        .runs(joined, "y")
                        .method(Method.KDE)
                        .density()
                        .cdf(6))
                .isEqualTo(made.cdf(6));
    }

    @Test
    void runsOfAnotherDesignAreRefused() {
        Columns runs = Condense.of(MIXED).calls(64).method(Method.KDE).density().runs();
        assertThatThrownBy(Condense.of(MIXED).seed(2).runs(runs, "y")::density)
                .hasMessageContainingAll("not those of the design", "seed");
        Columns edited = changed(runs, name -> column -> {
            column[6] *= name.equals("b") ? 1.0001 : 1;
            return column;
        });
        assertThatThrownBy(Condense.of(MIXED).runs(edited, "y")::density)
                .hasMessageContainingAll("in run 7, b is", "1 of 64 rows");
        Columns coarse = changed(runs, name -> column -> name.equals("b") ? new double[64] : column);
        assertThatThrownBy(Condense.of(MIXED).runs(coarse, "y")::density)
                .hasMessageContaining("b is rounded so coarsely");
        assertThatThrownBy(Condense.of(MIXED).runs(runs, "a")::density)
                .hasMessageContaining("a is a column of the design");
        assertThatThrownBy(Condense.of(MIXED).calls(32).runs(runs, "y")::density)
                .hasMessageContaining("only 32 runs");
    }
}
