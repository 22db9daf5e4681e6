package org.condense.internal.tail;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.condense.internal.line.GivenLines;
import org.condense.internal.line.Line;
import org.condense.internal.line.Parallel;
import org.condense.internal.line.RootFinding;
import org.condense.internal.line.RootWeights;
import org.condense.internal.math.Kernels;
import org.condense.internal.math.Range;
import org.condense.internal.math.Vectors;
import org.condense.internal.model.OfModel;
import org.condense.internal.model.Spec;
import org.condense.internal.space.Cloud;
import org.condense.internal.space.Landscape;
import org.condense.internal.space.Noise;
import org.condense.pipeline.Accumulator;
import org.condense.pipeline.Block;
import org.condense.pipeline.Curve;
import org.condense.pipeline.Request;

/**
 * A conditional density from lines in several directions, through points of a {@link Proposal}. Every root can be found by
 * any region's lines, so it is shared out among them: direction w of a region takes a part in proportion to the region's
 * density there, times |∂h/∂w|⁴. The parts add up to 1, so the sum is unbiased. No term exceeds a constant over |∇h|, so
 * the variance is finite where one direction alone would meet a turning point or a flat piece.
 *
 * @param directions the same number of unit vectors for each region
 * @param scale the output's typical spread
 */
@SuppressWarnings("ArrayRecordComponent")
public record RegionLines(String name, Landscape landscape, Proposal proposal, double[][][] directions, double scale)
        implements OfModel {
    /** A region with less than this part of the density at a root takes no share of it, which spares its slopes. */
    private static final double FAINT = 1e-9;

    /** The work of a root's gradient and of sharing the root out, as a multiple of an output's. */
    private static final double GRADIENT = 10;

    /** Returns lines in these directions through points of the inputs' own law. They give the cdf as well. */
    public static RegionLines inDirections(String name, Spec spec, List<double[]> directions, double scale) {
        return new RegionLines(
                name,
                new Landscape(spec),
                Proposal.of(Region.origin(spec.dimension())),
                new double[][][] {directions.stream().map(Vectors::unit).toArray(double[][]::new)},
                scale);
    }

    /** Returns a random direction in the continuous inputs, along which an output is flat only if it is so along all. */
    public static double[] generic(Spec spec, Noise noise) {
        double[] direction = new double[spec.dimension()];
        for (int j : spec.indices(true)) {
            direction[j] = (0.5 + noise.uniform()) * (noise.uniform() < 0.5 ? -1 : 1);
        }
        return Vectors.unit(direction);
    }

    @Override
    public int dimension() {
        return landscape.dimension() + (isWeighted() ? 1 : 0);
    }

    private boolean isWeighted() {
        return directions.length > 1;
    }

    @Override
    public boolean unbiased() {
        return true;
    }

    @Override
    public Optional<Spec> model() {
        return Optional.of(landscape.spec());
    }

    @Override
    public Optional<int[]> inputs() {
        return Optional.empty();
    }

    @Override
    public double work(int points) {
        return directions[0].length
                * (lines(new GivenLines(landscape.dimension())).work(points)
                        + points * (GRADIENT * landscape.work() + proposal.work()));
    }

    private RootFinding lines(Line line) {
        return new RootFinding(name, landscape.spec(), line, scale, Range.ALL);
    }

    @Override
    public Supplier<Accumulator> prepare(Request request) {
        Spec spec = landscape.spec();
        int spans = Arrays.stream(directions[0])
                .mapToInt(direction -> lines(new Parallel(spec, direction, List.of(), spec.indices(false)))
                        .spans(request.x()))
                .max()
                .orElseThrow();
        RootFinding given = lines(new GivenLines(spec.dimension()));
        Request rows = new Request(request.x(), request.cdf() && !isWeighted(), request.n(), request.pooled());
        return () -> new Sums(given, rows, spans);
    }

    private final class Sums implements Accumulator, RootWeights {
        private final Accumulator scanner;
        private int[] regions;
        private int family;
        private Cloud bases;
        private Cloud steps;

        Sums(RootFinding given, Request request, int spans) {
            scanner = given.weighted(request, spans, this);
        }

        @Override
        public void add(Block block) {
            int d = landscape.dimension();
            double[][] scores = new double[d][];
            Arrays.setAll(scores, j -> block.normal(dimension() - d + j).clone());
            Cloud points = new Cloud(scores, block.size());
            regions = proposal.place(points, block.uniform(0));
            bases = new Cloud(new double[d][block.capacity()], block.size());
            steps = new Cloud(new double[d][block.capacity()], block.size());
            for (family = 0; family < directions[0].length; family++) {
                for (int i = 0; i < block.size(); i++) {
                    lay(i, points.point(i));
                }
                scanner.add(GivenLines.block(bases.scores(), steps.scores(), block.size()));
            }
        }

        /** Lays a line through a point, such that the position on it is standard normal under the point's region. */
        private void lay(int i, double[] point) {
            Region region = proposal.regions().get(regions[i]);
            double[] direction = directions[regions[i]][family];
            double precision = 0;
            double offset = 0;
            for (int j = 0; j < point.length; j++) {
                double weighted = direction[j] / (region.spread[j] * region.spread[j]);
                precision += weighted * direction[j];
                offset += weighted * (point[j] - region.mean[j]);
            }
            Vectors.addScaled(point, -offset / precision, direction);
            bases.set(i, point);
            steps.set(i, MathArrays.scale(1 / Math.sqrt(precision), direction));
        }

        @Override
        public void apply(int[] lines, double[] positions, double[] terms, int count) {
            int[] found = new int[count];
            int[] own = new int[count];
            int size = 0;
            for (int i = 0; i < count; i++) {
                found[size] = i;
                own[size] = lines[i];
                size += terms[i] > 0 ? 1 : 0;
            }
            double[] weights = weights(Arrays.copyOf(own, size), roots(own, found, positions, size));
            for (int r = 0; r < size; r++) {
                terms[found[r]] *= weights[r];
            }
        }

        /** Returns the points that lie on these lines, at the positions with these indices. */
        private Cloud roots(int[] lines, int[] indices, double[] positions, int size) {
            Cloud roots = Cloud.zeros(landscape.dimension(), size);
            for (int j = 0; j < roots.dimension(); j++) {
                double[] base = bases.scores()[j];
                double[] step = steps.scores()[j];
                double[] scores = roots.scores()[j];
                for (int r = 0; r < size; r++) {
                    scores[r] = base[lines[r]] + positions[indices[r]] * step[lines[r]];
                }
            }
            return roots;
        }

        /** Returns the weight of each root, which the current family found on these lines. */
        private double[] weights(int[] lines, Cloud roots) {
            List<double[]> normals = landscape.gradients(roots);
            normals.forEach(Vectors::rescale);
            double[] mixture = proposal.weights(roots);
            double[] totals = new double[lines.length];
            double[] weights = new double[lines.length];
            double[] ratios = new double[Kernels.padded(lines.length)];
            for (int k = 0; k < directions.length; k++) {
                proposal.regions().get(k).ratios(roots, ratios);
                for (int r = 0; r < lines.length; r++) {
                    double density = proposal.shares()[k] * ratios[r];
                    if (density * mixture[r] > FAINT) {
                        totals[r] += density * steepness(directions[k], normals.get(r));
                        if (k == regions[lines[r]]) {
                            weights[r] = directions[k].length * steepness(directions[k][family], normals.get(r));
                        }
                    }
                }
            }
            for (int r = 0; r < lines.length; r++) {
                weights[r] = totals[r] > 0 ? weights[r] / totals[r] : 0;
            }
            return weights;
        }

        @Override
        public Curve finish(long n) {
            Curve curve = scanner.finish(n * directions[0].length);
            // Weighted lines go where the model may have no value, but that holds next to none of its probability.
            return isWeighted() ? new Curve(curve.rows(), 1, curve.lost(), 0) : curve;
        }
    }

    private static double steepness(double[][] directions, double[] normal) {
        double sum = 0;
        for (double[] direction : directions) {
            sum += steepness(direction, normal);
        }
        return sum;
    }

    private static double steepness(double[] direction, double[] normal) {
        double slope = Vectors.dot(direction, normal);
        return slope * slope * slope * slope;
    }
}
