package org.condense.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.condense.internal.math.Arithmetic;
import org.condense.internal.math.Hash;
import org.condense.internal.math.Kernels;
import org.condense.internal.math.Vectors;
import org.condense.internal.model.Pilot;
import org.condense.internal.model.Spec;

/** The output's gradient in the independent normals at pilot points, and the directions that it suggests. */
public final class Gradients {
    /** Axes after this many get coordinates of a net that are hardly better than any other. */
    private static final int MOST_AXES = 12;

    /** Each axis adds a reflection of all the inputs to every point; together they may have this many terms. */
    private static final int MOST_TERMS = 4000;

    /** The rounds of power iteration or of conjugate gradients, and of the search for a design point. A rough answer will do. */
    private static final int AXIS_ROUNDS = 24;

    private static final int DESIGN_ROUNDS = 20;

    /** An axis whose square length falls below this is rounding: the gradients span no more. */
    private static final double NO_AXIS = 1e-20;

    /** The gradients taken of a formula, of code, and of the largest models; and the most numbers kept. */
    private static final int OF_FORMULA = 1024;

    private static final int OF_CODE = 256;
    private static final int FEWEST = 128;
    private static final int MOST_VALUES = 1 << 20;

    /** A gradient counts as at most this many times the median length, so that a pole cannot decide a direction. */
    private static final double LONGEST = 10;

    /** In the oblique direction, an input has at least this share of the largest one's part. */
    private static final double LEAST_PART = 0.02;

    /** An input falls in it if its mean slope is below minus this share of its size, which noise alone is not. */
    private static final double CLEARLY_FALLS = 0.1;

    /** Above this coherence, its parts differ from their sizes by a tenth at most; below, by random factors. */
    private static final double NEAR_THE_MEAN = 0.2;

    private static final double TILT = 0.1;
    private static final double LEAST_FACTOR = 0.3;

    private final Spec spec;
    private final Slopes slopes;
    private final double[][] sample;
    private final double[] mean;
    private final double[] sizes;

    private Gradients(Spec spec, Slopes slopes, double[][] sample) {
        this.spec = spec;
        this.slopes = slopes;
        this.sample = sample;
        mean = new double[spec.dimension()];
        Arrays.stream(sample).forEach(row -> Vectors.addScaled(mean, 1.0 / sample.length, row));
        sizes = rootMeanSquares();
    }

    /** Takes a model's gradients at the pilot points. */
    public static Gradients of(Spec spec) {
        int d = spec.dimension();
        Slopes slopes = new Slopes(spec);
        List<double[]> rows = new ArrayList<>();
        int n = Integer.highestOneBit(
                Math.max(FEWEST, Math.min(spec.isFormula() ? OF_FORMULA : OF_CODE, MOST_VALUES / d)));
        Pilot.visit(d, n, block -> rows.addAll(slopes.at(block::normal, block.size())));
        return new Gradients(spec, slopes, clipped(rows));
    }

    /** Puts the rows in units of a typical length, and shortens those that a pole or a heavy tail has blown up. */
    private static double[][] clipped(List<double[]> rows) {
        double[] lengths = rows.stream()
                .mapToDouble(row -> Vectors.dot(row, Vectors.unit(row)))
                .toArray();
        double[] positive =
                Pilot.sorted(Arrays.stream(lengths).filter(length -> length > 0).toArray());
        double typical = positive.length == 0 ? 1 : Pilot.quantile(positive, 0.5);
        return IntStream.range(0, rows.size())
                .mapToObj(i -> Arrays.stream(rows.get(i))
                        .map(g -> g / Math.max(typical, lengths[i] / LONGEST))
                        .toArray())
                .toArray(double[][]::new);
    }

    public double[] mean() {
        return mean.clone();
    }

    /** Returns the root mean square of each partial derivative. */
    private double[] rootMeanSquares() {
        return IntStream.range(0, spec.dimension())
                .mapToDouble(j -> Math.sqrt(Arrays.stream(sample)
                                .mapToDouble(row -> row[j] * row[j])
                                .sum()
                        / sample.length))
                .toArray();
    }

    /** Returns the share of the gradient's mean square that its mean holds: 1 if it keeps one length and direction. */
    public double coherence() {

        return Vectors.dot(mean, mean) / Vectors.dot(sizes, sizes);
    }

    /** Returns a direction in which every input has a part, and no two the same, so that no branch is flat by symmetry. */
    public double[] oblique() {

        boolean coherent = coherence() > NEAR_THE_MEAN;
        double least = LEAST_PART * sizes[Vectors.largest(sizes)] + Double.MIN_NORMAL;
        double[] oblique = new double[mean.length];
        for (int j : spec.indices(true)) {
            double sign = mean[j] < -CLEARLY_FALLS * sizes[j] ? -1 : 1;
            double factor = coherent ? 1 + TILT * (j % 2) : LEAST_FACTOR + Hash.uniform(Hash.of(1, j));
            oblique[j] = sign * Math.max(sizes[j], least) * factor;
        }
        return oblique;
    }

    /** Returns the inputs, those that matter most first. Discrete ones have no gradient, and often matter: they lead. */
    public int[] importance() {

        return IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        j -> spec.inputs().get(j).isContinuous() ? -sizes[j] : Double.NEGATIVE_INFINITY))
                .mapToInt(j -> j)
                .toArray();
    }

    /** Returns the axes across a direction along which the output varies most, by power iteration. */
    public List<double[]> axes(double[] direction) {
        int[] continuous = spec.indices(true);
        List<double[]> found = new ArrayList<>(List.of(Vectors.unit(direction)));
        int wanted = Math.min(Math.min(continuous.length, MOST_AXES), Math.max(1, MOST_TERMS / spec.dimension()));
        while (found.size() <= wanted) {
            double[] axis = new double[spec.dimension()];
            for (int j : continuous) {
                axis[j] = Hash.uniform(Hash.of(found.size(), j)) - 0.5;
            }
            for (int round = 0; round < AXIS_ROUNDS; round++) {
                axis = secondMomentTimes(Vectors.unit(Vectors.across(axis, found)));
            }
            double[] rest = Vectors.across(axis, found);
            if (Vectors.dot(rest, rest) < NO_AXIS) {
                break;
            }
            found.add(Vectors.unit(Vectors.across(rest, found)));
        }
        return found.subList(1, found.size());
    }

    /** Returns the gradient's direction where it points away from the origin at this signed distance: a design point. */
    public double[] design(double[] start, double distance) {
        double[] direction = Vectors.unit(start);
        for (int round = 0; round < DESIGN_ROUNDS; round++) {
            double[] now = direction.clone();
            double[] gradient = slopes.at(
                            j -> DoubleStream.generate(() -> distance * now[j])
                                    .limit(Kernels.PADDING)
                                    .toArray(),
                            1)
                    .get(0);
            Vectors.addScaled(direction, 1, Vectors.unit(gradient));
            direction = Vectors.unit(direction);
        }
        return direction;
    }

    /**
     * Returns the direction along which the output's slope varies least beside its mean: (C + λ I)⁻¹ μ, where the gradient has
     * the mean μ and the covariance C, by conjugate gradients. A large λ gives the mean gradient.
     *
     * @param ridge λ over the square of μ's length
     */
    public double[] steady(double ridge) {
        double lambda = ridge * Vectors.dot(mean, mean);
        double[] solution = new double[mean.length];
        double[] residual = mean();
        double[] step = mean();
        double square = Vectors.dot(residual, residual);
        for (int round = 0; round < AXIS_ROUNDS && square > NO_AXIS; round++) {
            double[] image = secondMomentTimes(step);
            Vectors.addScaled(image, -Vectors.dot(mean, step), mean);
            Vectors.addScaled(image, lambda, step);
            double length = square / Vectors.dot(step, image);
            Vectors.addScaled(solution, length, step);
            Vectors.addScaled(residual, -length, image);
            double next = Vectors.dot(residual, residual);
            Arithmetic.scaleAdd(step, next / square, residual, step, step.length);
            square = next;
        }
        return solution;
    }

    /** Returns the variance of the output's slope along a direction, over the square of its mean. */
    public double unevenness(double[] direction) {
        return Vectors.dot(direction, secondMomentTimes(direction)) / Math.pow(Vectors.dot(direction, mean), 2) - 1;
    }

    /** Returns the mean of g gᵀ over the gradients g, times a vector. */
    private double[] secondMomentTimes(double[] vector) {
        double[] image = new double[vector.length];
        for (double[] row : sample) {
            Vectors.addScaled(image, Vectors.dot(row, vector) / sample.length, row);
        }
        return image;
    }
}
