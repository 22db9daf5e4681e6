package org.condense.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.condense.internal.math.Range;
import org.condense.internal.math.Vectors;
import org.condense.internal.model.OfModel;
import org.condense.internal.result.Readings;
import org.condense.internal.result.Sampler;
import org.condense.internal.result.Stat;
import org.condense.internal.result.Tally;
import org.condense.internal.run.Resolution;
import org.condense.pipeline.Curve;

/**
 * Mean excesses E[(X - q)⁺] = ∫ P[X &gt; x] dx from q on, by Gauss–Kronrod panels that all the quantiles share. The gap
 * between the two rules is counted in the error.
 */
final class Excesses {
    private static final double[] NODES = {
        0,
        0.20778495500789848,
        0.4058451513773972,
        0.5860872354676911,
        0.7415311855993945,
        0.8648644233597691,
        0.9491079123427585,
        0.9914553711208126
    };
    private static final double[] KRONROD = {
        0.20948214108472782, 0.20443294007529889, 0.19035057806478542, 0.1690047266392679,
        0.14065325971552592, 0.10479001032225019, 0.06309209262997856, 0.022935322010529224
    };
    private static final double[] GAUSS = {
        0.4179591836734694, 0, 0.3818300505051189, 0, 0.27970539148927664, 0, 0.1294849661688697, 0
    };
    private static final int POINTS = 15;

    /** Panels beyond the last quantile come six to a round, twice and then four times as wide as the one before. */
    private static final int PANELS_IN_ROUND = 6;

    /** Eight rounds reach 1e27 times the first panel's width. */
    private static final int MOST_ROUNDS = 8;

    /** The rounds end when what is left is below this share of the integral, which is also the least error claimed. */
    private static final double ACCURACY = 1e-9;

    /** Between two quantiles, panels are one spread wide, but there are at most eight. */
    private static final int MOST_BETWEEN = 8;

    /** The first panel beyond is as wide as the mean excess of an exponential tail, within these limits. */
    private static final double MOST_SPREADS = 4;

    private static final double FEWEST_MARGINS = 1e3;

    /** The atoms at which panels are cut, in one round. */
    private static final int MOST_BREAKS = 100;

    /** One panel's integral in each replication, the error of its rule, and the integral of the floors. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Panel(double from, double[] integrals, double error, double floor) {}

    private final Sampler sampler;
    private final UnaryOperator<Readings> floors;
    private final List<Panel> panels = new ArrayList<>();
    private double[] weights;
    private double rest;

    private Excesses(Sampler sampler, UnaryOperator<Readings> floors) {
        this.sampler = sampler;
        this.floors = floors;
    }

    /** Returns the mean excess over each of these values. */
    static List<Stat> over(double[] q, Sampler sampler, Resolution resolution) {
        // Runs never met could lie anywhere out to infinity, so their floor has no integral: only a search can bound
        // it.
        Excesses excesses = new Excesses(
                sampler, readings -> resolution.of(sampler, readings).audited());
        Range span = Range.around(q);
        double margin = sampler.atoms().margin(span.to());
        Readings before = sampler.exactlyAt(span.to() - margin);
        double exponential = before.survival(0).value() / before.density(0).value();
        double width = exponential > 0 && Double.isFinite(exponential)
                ? Math.min(exponential, MOST_SPREADS * sampler.scale() + span.width())
                : sampler.scale();
        excesses.integrateOutwards(
                excesses.between(q),
                Math.max(width, FEWEST_MARGINS * margin),
                before.survival(0).value());
        return Arrays.stream(q).mapToObj(excesses::from).toList();
    }

    /** Returns the same for the output cut off at an end, which is above them all. */
    static List<Stat> upTo(double end, double[] q, Sampler sampler, Resolution resolution) {
        Excesses excesses = new Excesses(sampler, readings -> resolution.of(sampler, readings));
        excesses.add(excesses.between(
                DoubleStream.concat(Arrays.stream(q), DoubleStream.of(end)).toArray()));
        return Arrays.stream(q).mapToObj(excesses::from).toList();
    }

    private NavigableSet<Double> between(double[] ends) {
        TreeSet<Double> breaks = new TreeSet<>();
        Arrays.stream(ends).forEach(breaks::add);
        for (double from : List.copyOf(breaks.headSet(breaks.last()))) {
            int parts = (int) Math.min(MOST_BETWEEN, Math.ceil((breaks.higher(from) - from) / sampler.scale()));
            Arrays.stream(Vectors.spaced(from, breaks.higher(from), parts + 1)).forEach(breaks::add);
        }
        return breaks;
    }

    private void integrateOutwards(NavigableSet<Double> breaks, double width, double tail) {
        double last = breaks.last();
        double reach = width / 2;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            for (int k = 0; k < PANELS_IN_ROUND; k++) {
                reach *= round == 0 ? 2 : 4;
                breaks.add(last + reach);
            }
            rest = reach * add(breaks);
            if (rest <= ACCURACY * width * tail) {
                return;
            }
            breaks.headSet(breaks.last()).clear();
        }
    }

    /** Adds the panels between these breaks and any atoms, and returns the survival function at the last node. */
    private double add(NavigableSet<Double> ends) {
        Arrays.stream(sampler.atoms().values())
                .filter(atom -> atom > ends.first() && atom < ends.last())
                .limit(MOST_BREAKS)
                .forEach(ends::add);
        double[] breaks = ends.stream().mapToDouble(x -> x).toArray();
        double[] x = new double[(breaks.length - 1) * POINTS];
        for (int i = 0; i < x.length; i++) {
            int node = i % POINTS - POINTS / 2;
            double half = (breaks[i / POINTS + 1] - breaks[i / POINTS]) / 2;
            x[i] = breaks[i / POINTS] + half * (1 + Math.signum(node) * NODES[Math.abs(node)]);
        }
        Readings readings = floors.apply(sampler.exactlyAt(x));
        Tally tally = readings.tally();
        weights = tally.weights();
        for (int panel = 0; panel + 1 < breaks.length; panel++) {
            int centre = panel * POINTS + POINTS / 2;
            double half = (breaks[panel + 1] - breaks[panel]) / 2;
            Function<double[], ToDoubleFunction<Curve>> survival =
                    rule -> curve -> half * sum(rule, node -> readings.of(curve, Curve.SURVIVAL, centre + node));
            double gap = tally.of(survival.apply(KRONROD)).value()
                    - tally.of(survival.apply(GAUSS)).value();
            panels.add(new Panel(
                    breaks[panel],
                    tally.curves().stream().mapToDouble(survival.apply(KRONROD)).toArray(),
                    Math.abs(gap),
                    half * sum(KRONROD, node -> readings.floors().tail(centre + node, 0))));
        }
        return readings.survival(x.length - 1).value();
    }

    private static double sum(double[] rule, IntToDoubleFunction atNode) {
        return IntStream.rangeClosed(-POINTS / 2, POINTS / 2)
                .mapToDouble(node -> rule[Math.abs(node)] * atNode.applyAsDouble(node))
                .sum();
    }

    private Stat from(double q) {
        List<Panel> used = panels.stream().filter(panel -> panel.from >= q).toList();
        double[] integrals = IntStream.range(0, weights.length)
                .mapToDouble(r ->
                        used.stream().mapToDouble(panel -> panel.integrals[r]).sum())
                .toArray();
        Stat excess = Stat.ofRatio(integrals, weights);
        double rules = Math.sqrt(
                used.stream().mapToDouble(panel -> panel.error * panel.error).sum());
        return excess.atLeast(used.stream().mapToDouble(Panel::floor).sum())
                .widened(rules + rest + Math.max(ACCURACY, OfModel.accuracyOf(sampler.estimator())) * excess.value());
    }
}
