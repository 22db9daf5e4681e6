package org.condense.internal.query;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.condense.internal.math.Range;
import org.condense.internal.math.Vectors;
import org.condense.internal.model.Source;
import org.condense.internal.model.Spec;
import org.condense.internal.result.Measured;
import org.condense.internal.result.Sampler;
import org.condense.internal.result.Stat;
import org.condense.internal.run.Size;
import org.condense.internal.run.Subject;
import org.condense.internal.space.Roughness;
import org.condense.internal.space.Terrain;
import org.condense.internal.survey.Side;
import org.condense.internal.survey.Survey;
import org.condense.internal.tail.Tail;
import org.condense.pipeline.Request;

/**
 * The mean, the standard deviation and the skewness. Plain RQMC gives them if the output is smooth and its tails are light.
 * Otherwise it gives only the body's part, and the regions of the two tails give the rest, rare events included.
 */
public final class MomentQuery {
    /** The probability beyond each end of the body. Every survey has 20 runs there. */
    static final double BEYOND_BODY = 0.01;

    /** The plain runs take a fifth of the budget, in replications of 64 to 32,768. */
    private static final int BUDGET_PART = 5;

    private static final int FEWEST = 64;
    private static final int MOST = 1 << 15;

    /** The work of adding one run to the sums, counted as in a program. */
    private static final int ADDING = 20;

    /** A tail is light if the usual runs miss under this share of sd^k, times k²: a normal's miss a hundredth of that. */
    private static final double LIGHT = 3e-4;

    private static final double USUAL_RUNS = 1 << 19;

    private final Basis basis;
    private final Existence existence;
    private final Optional<Powers> powers;
    private final Map<Integer, Stat> central = new HashMap<>();
    private Optional<Measured> plain = Optional.empty();

    MomentQuery(Basis basis, Existence existence) {
        this.basis = basis;
        this.existence = existence;
        Subject subject = basis.settings().subject();
        Optional<Source> values = subject instanceof Subject.Sample sample
                ? Optional.of(sample.data())
                : subject.model().map(Spec::output);
        powers = values.map(source -> Powers.of(
                source, basis.survey().orElseThrow(), body(basis.survey().orElseThrow())));
    }

    static Range body(Survey survey) {
        return new Range(survey.quantile(BEYOND_BODY), survey.quantile(1 - BEYOND_BODY));
    }

    public synchronized Optional<Stat> mean() {
        return ifDefined(1, own -> moment(1).times(own.unit()).plus(own.centre()));
    }

    public synchronized Optional<Stat> standardDeviation() {
        return ifDefined(2, own -> {
            double sd = Math.sqrt(Math.max(0, moment(2).value()));
            // This is se / (2 sd), except where the variance is within its error of 0.
            return new Stat(sd, Math.sqrt(sd * sd + moment(2).se()) - sd).times(own.unit());
        });
    }

    public synchronized Optional<Stat> skewness() {
        return ifDefined(3, own -> {
            double mean = moment(1).value();
            double variance = moment(2).value();
            double cube = Math.pow(variance, 1.5);
            // The delta method: the error is that of the mean of the skewness's influence function, a cubic.
            double slope = 1.5 * moment(3).value() / variance;
            Stat influence = mean(3 * mean * mean - 3 * variance + 2 * slope * mean, -3 * mean - slope, 1);
            return new Stat(moment(3).value() / cube, influence.se() / cube);
        });
    }

    private Optional<Stat> ifDefined(int order, Function<Powers, Stat> moment) {
        return powers.filter(any -> existence.hasMoment(order))
                .map(moment)
                .filter(stat -> Double.isFinite(stat.value() + stat.se()));
    }

    /** Returns the mean, or a moment about it, in the units of the powers. */
    private Stat moment(int order) {
        if (!central.containsKey(order)) {
            double mean = order == 1 ? 0 : moment(1).value();
            central.put(
                    order,
                    switch (order) {
                        case 1 -> mean(1);
                        case 2 -> mean(-2 * mean, 1).plus(mean * mean);
                        default -> mean(3 * mean * mean, -3 * mean, 1).plus(-mean * mean * mean);
                    });
        }
        return central.get(order);
    }

    /** Returns the mean of the polynomial with these coefficients, from that of the first power on. */
    private Stat mean(double... coefficients) {
        Powers own = powers.orElseThrow();
        Stat whole = plain().of(series -> Vectors.dot(coefficients, series[Powers.WHOLE]));
        if (basis.tails().isEmpty()) {
            return whole;
        }
        int order = coefficients.length;
        Terrain terrain = basis.resolution().terrain().orElseThrow();
        double unit = Math.pow(own.unit(), order);
        double spread = Math.pow(plain().at(Powers.WHOLE, 1).value(), order / 2.0);
        boolean light = terrain.unseen(order, USUAL_RUNS) / unit <= LIGHT * order * order * spread;
        boolean erratic = terrain.roughness() == Roughness.ERRATIC;
        if (light && !erratic) {
            return whole.atLeast(terrain.unseen(order, runs()) / unit);
        }
        Stat split = plain().of(series -> Vectors.dot(coefficients, series[Powers.CUT]))
                .atLeast(oneRun(coefficients));
        for (Side side : Side.values()) {
            Tail tail = new Tail(
                    side, side == Side.UPPER ? own.body().to() : own.body().from(), light ? 1 : order);
            DoubleUnaryOperator cutOff = output -> tail.holds(output)
                    ? own.polynomial(coefficients, output) - own.polynomial(coefficients, tail.level())
                    : 0;
            split = basis.tails()
                    .get()
                    .of(tail, aim(tail))
                    .map(sampled -> sampled.runs().mean(cutOff))
                    .map(split::plus)
                    .orElse(split);
        }
        // A named estimator keeps the plain value that it has always come with, unless that is wrong.
        Opinions opinions = new Opinions(whole, split, false, 0);
        return basis.settings().chooses() || opinions.conflict(false) ? split : opinions.firstAudited();
    }

    /** A tail's part of a moment need be no more precise than the body's. */
    private Aim aim(Tail tail) {
        double ofBody = plain().at(Powers.CUT, tail.power() - 1).se()
                * Math.pow(powers.orElseThrow().unit(), tail.power());
        return basis.tails().orElseThrow().aim().beside(ofBody);
    }

    /** Returns what one run more or less could change in the body's part: replications cannot show a smaller error. */
    private double oneRun(double[] coefficients) {
        Powers own = powers.orElseThrow();
        return Range.around(DoubleStream.of(
                                        own.body().from(),
                                        own.centre(),
                                        own.body().to())
                                .map(output -> own.polynomial(coefficients, output))
                                .toArray())
                        .width()
                / runs();
    }

    private Measured plain() {
        if (plain.isEmpty()) {
            plain = Optional.of(basis.settings()
                    .randomization()
                    .measure(powers.orElseThrow(), new Request(new double[0], false, n(), n())));
        }
        return plain.get();
    }

    private double runs() {
        return (double) n() * basis.sampler().replications();
    }

    private long n() {
        Sampler sampler = basis.sampler();
        double each =
                (double) sampler.replications() * (powers.orElseThrow().source().work() + ADDING);
        return basis.settings().size() instanceof Size.Fixed
                ? sampler.n()
                : sampler.with(basis.settings().budget().part(BUDGET_PART).affords(each, FEWEST, MOST))
                        .n();
    }
}
