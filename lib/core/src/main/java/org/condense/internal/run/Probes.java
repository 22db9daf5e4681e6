package org.condense.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.condense.internal.math.Gaussian;
import org.condense.internal.math.Hash;
import org.condense.internal.math.Range;
import org.condense.internal.math.Vectors;
import org.condense.internal.model.OfModel;
import org.condense.internal.result.Sampler;
import org.condense.internal.space.Terrain;
import org.condense.internal.survey.Side;
import org.condense.pipeline.Accumulator;
import org.condense.pipeline.BadInputException;
import org.condense.pipeline.Block;
import org.condense.pipeline.Curve;
import org.condense.pipeline.Estimator;
import org.condense.pipeline.Request;

/**
 * An estimator's single terms g(x, u), at points u so extreme that a run seldom has one. A net puts exactly one point in
 * the outermost 1/n of each coordinate, and where g still changes there, that one point makes the replications skewed:
 * their spread is then most often too small just when their mean is off.
 *
 * @param skew for the density and for the tails, at each x, what the changes of g beyond that stratum could add to a mean
 * @param range the same two, and by how much g varied over all the probes
 */
@SuppressWarnings("ArrayRecordComponent")
record Probes(double[][] skew, double[][] range, Crossings crossings) {
    static final int DENSITY = 0;
    static final int TAILS = 1;

    /** The leading coordinates, which carry the axes that matter most. With more that matter, the skews average out. */
    static final int COORDINATES = 3;

    /** Up to this many coordinates are all probed if each is one input, so that a heavy term lies along one of them. */
    private static final int OWN_INPUTS = 8;

    /** After the stratum's edge and the depth that one of all the points reaches, two probes, each 64 times as rare. */
    private static final int DEPTHS = 4;

    private static final double RARER = 64;

    /** With two more, what a small, heavy term adds to a row of a table from still further out is under 1e-7 of it. */
    private static final int HEAVY_DEPTHS = 6;

    /** The distances from a pole, in normal scores, at which the output is ordinary, large and beyond any table. */
    private static final double[] BESIDE_POLE = {1, 1e-2, 1e-4, 1e-7};

    /** No coordinate is closer to 0 or 1 than this. */
    private static final double RAREST = 0x1p-52;

    /** The other coordinates are held at unremarkable values, this far at most from 1/2. */
    private static final double OFFSET = 0.2;

    /** The term where one coordinate is u. */
    record Probe(Curve term, double u) {
        /** Returns the probability that the coordinate lies further out. */
        double beyond() {
            return Math.min(u, 1 - u);
        }

        /** Returns a value of the term without its weight. */
        double at(int row, int k) {
            return row < term.rows().length ? term.rows()[row][k] / term.weight() : 0;
        }
    }

    /** One coordinate: the term at any value of it, the usual term, and the normal score of its pole if it has one. */
    private record Axis(DoubleFunction<Optional<Probe>> probeAt, Optional<Probe> usual, OptionalDouble pole) {}

    /** Probes at increasing points. A simulation of unbounded length might never end on such coordinates, and has none. */
    static Probes of(Sampler sampler, double[] x, Optional<Terrain> terrain) {
        Estimator estimator = sampler.estimator();
        // Without a model no median is known, and 0 stands in for it.
        double median = terrain.map(known -> known.survey().median()).orElse(0.0);
        if (estimator.dimension() == 0 || estimator.dimension() == Estimator.UNBOUNDED) {
            return unprobed(x, new Crossings(x, median, sampler.scale(), 0, Optional.empty()));
        }
        Supplier<Accumulator> terms = estimator.prepare(new Request(x, true, 1, (long) sampler.points()));
        Optional<Probe> usual = probe(terms, 0, usual(0));
        Probes probes = unprobed(x, new Crossings(x, median, sampler.scale(), 1 / sampler.points(), usual));
        boolean heavy = terrain.filter(Terrain::isHeavy).isPresent();
        List<double[][]> seen = new ArrayList<>();
        for (int j = 0; j < coordinates(estimator); j++) {
            int coordinate = j;
            Axis axis = new Axis(
                    u -> probe(terms, coordinate, u),
                    usual.map(middle -> new Probe(middle.term, usual(coordinate))),
                    pole(estimator, coordinate, terrain));
            for (Side side : Side.values()) {
                seen.addAll(probes.follow(axis, side, sampler, heavy));
            }
        }
        for (int row = DENSITY; row <= TAILS && !seen.isEmpty(); row++) {
            int own = row;
            Arrays.setAll(
                    probes.range[row],
                    k -> Range.around(seen.stream()
                                    .mapToDouble(term -> term[own][k])
                                    .toArray())
                            .width());
        }
        return probes;
    }

    /** Adds the skew and the crossings on one side of one coordinate, and returns the centred terms that runs might meet. */
    private List<double[][]> follow(Axis axis, Side side, Sampler sampler, boolean heavy) {
        List<Probe> outwards = outwards(sampler, axis.probeAt, side, heavy ? HEAVY_DEPTHS : DEPTHS);
        List<double[][]> centred = outwards.stream()
                .map(probe -> centred(probe.term, axis.usual.orElse(probe).term))
                .toList();
        addSkew(outwards, centred);
        crossings.follow(Stream.concat(axis.usual.stream(), outwards.stream()).toList(), axis.probeAt, heavy);
        axis.pole.ifPresent(score -> crossings.follow(towards(score, side, axis.probeAt), axis.probeAt, false));
        return centred.subList(0, Math.min(DEPTHS, centred.size()));
    }

    private static Probes unprobed(double[] x, Crossings crossings) {
        return new Probes(new double[2][x.length], new double[2][x.length], crossings);
    }

    /** Returns the normal score at which the input that a coordinate draws has a pole. Lines of other directions cross it. */
    private static OptionalDouble pole(Estimator estimator, int coordinate, Optional<Terrain> terrain) {
        return estimator instanceof OfModel derived && derived.inputs().isPresent() && terrain.isPresent()
                ? terrain.get().poleOf(derived.inputs().get()[coordinate])
                : OptionalDouble.empty();
    }

    /** Returns the probes that close in on a pole from one side. */
    private static List<Probe> towards(double pole, Side side, DoubleFunction<Optional<Probe>> probeAt) {
        return DoubleStream.of(BESIDE_POLE)
                .mapToObj(gap -> probeAt.apply(Gaussian.cdf(pole + side.sign() * gap)))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Returns how many of an estimator's coordinates are probed. */
    static int coordinates(Estimator estimator) {
        boolean ownInputs =
                estimator instanceof OfModel derived && derived.inputs().isPresent();
        int dimension = estimator.dimension();
        return ownInputs && dimension <= OWN_INPUTS ? dimension : Math.min(COORDINATES, dimension);
    }

    /** Returns the probes on one side of one coordinate, from the innermost on, for as long as the model has a value. */
    private static List<Probe> outwards(
            Sampler sampler, DoubleFunction<Optional<Probe>> probeAt, Side side, int depths) {
        List<Probe> probes = new ArrayList<>();
        double beyond = 1.0 / (double) Math.max(2, sampler.n());
        for (int depth = 0; depth < depths && beyond > RAREST && probes.size() == depth; depth++) {
            probeAt.apply(side == Side.LOWER ? beyond : 1 - beyond).ifPresent(probes::add);
            beyond /= depth == 0 ? sampler.replications() : RARER;
        }
        return probes;
    }

    /** Adds the changes from each of these probes to the next, given their centred terms. */
    private void addSkew(List<Probe> probes, List<double[][]> centred) {
        double[][] sums = new double[2][skew[0].length];
        for (int depth = 1; depth < probes.size(); depth++) {
            // The first change counts as one point's share. A later one counts with the probability midway to it.
            double weight = probes.get(depth).beyond() * (depth == 1 ? 1 : Math.sqrt(RARER));
            addChanges(centred.get(depth - 1), centred.get(depth), weight, sums);
        }
        for (int row = DENSITY; row <= TAILS; row++) {
            for (int k = 0; k < sums[row].length; k++) {
                skew[row][k] = Math.hypot(skew[row][k], sums[row][k]);
            }
        }
    }

    private static void addChanges(double[][] from, double[][] to, double weight, double[][] sums) {
        for (int k = 0; k < from[DENSITY].length; k++) {
            sums[DENSITY][k] += weight * Math.abs(to[DENSITY][k] - from[DENSITY][k]);
            // The smaller tail keeps the digits of a small change.
            int tail = from[Curve.CDF][k] < from[Curve.SURVIVAL][k] ? Curve.CDF : Curve.SURVIVAL;
            sums[TAILS][k] += weight * Math.abs(to[tail][k] - from[tail][k]);
        }
    }

    /** Returns a term's three rows. Sums are divided by their weights, so a term g of weight W acts as c + W (g - c). */
    private static double[][] centred(Curve term, Curve usual) {
        double[][] rows = new double[Curve.SURVIVAL + 1][term.rows()[0].length];
        for (int row = 0; row < term.rows().length; row++) {
            Vectors.addScaled(rows[row], 1, term.rows()[row]);
            Vectors.addScaled(rows[row], (1 - term.weight()) / usual.weight(), usual.rows()[row]);
        }
        return rows;
    }

    /** Returns one term, unless the model has no value at so extreme a point. */
    private static Optional<Probe> probe(Supplier<Accumulator> terms, int coordinate, double at) {
        double u = Math.max(RAREST, Math.min(1 - RAREST, Math.rint(at / RAREST) * RAREST));
        try {
            Accumulator accumulator = terms.get();
            accumulator.add(new OnePoint(j -> j == coordinate ? u : usual(j)));
            return Optional.of(accumulator.finish(1))
                    .filter(curve -> curve.undefined() < curve.weight()
                            && Arrays.stream(curve.rows())
                                    .flatMapToDouble(Arrays::stream)
                                    .allMatch(Double::isFinite))
                    .map(curve -> new Probe(curve, u));
        } catch (BadInputException failure) {
            return Optional.empty();
        }
    }

    private static double usual(int coordinate) {
        return 0.5 + OFFSET * (2 * Hash.uniform(Hash.of(3, coordinate)) - 1);
    }

    private record OnePoint(IntToDoubleFunction coordinates) implements Block {
        /** The least capacity that a point set's blocks have. */
        private static final int CAPACITY = 64;

        @Override
        public int size() {
            return 1;
        }

        @Override
        public int capacity() {
            return CAPACITY;
        }

        @Override
        public double[] uniform(int j) {
            return filled(coordinates.applyAsDouble(j));
        }

        @Override
        public double[] normal(int j) {
            return filled(Gaussian.quantile(coordinates.applyAsDouble(j)));
        }

        @Override
        public void fill(int j, double[] out) {
            Arrays.fill(out, coordinates.applyAsDouble(j));
        }

        private static double[] filled(double value) {
            double[] column = new double[CAPACITY];
            Arrays.fill(column, value);
            return column;
        }
    }
}
