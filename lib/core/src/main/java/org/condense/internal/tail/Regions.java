package org.condense.internal.tail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.condense.internal.math.Arithmetic;
import org.condense.internal.math.Vectors;
import org.condense.internal.result.Measured;
import org.condense.internal.result.Randomization;
import org.condense.internal.result.Stat;
import org.condense.internal.space.Cloud;
import org.condense.internal.space.Landscape;
import org.condense.internal.space.Noise;
import org.condense.pipeline.Request;

/** What a {@link Search} found of a tail: where to draw points, and the causes. */
public final class Regions {
    /** The points that show which way the output rises in a region. */
    private static final int SLOPE_POINTS = 8;

    /** A region at least this far out, whose slope has a smaller cosine than this with the way there, is a corner. */
    private static final double FAR_OUT = 1;

    private static final double ONE_FACE = 0.9;

    private final Landscape landscape;
    private final Tail tail;
    private final Proposal fitted;

    /** The most likely peak in each direction, the likeliest first. */
    private final List<Peak> causes = new ArrayList<>();

    /**
     * One way in which the tail comes about.
     *
     * @param share its part of the tail
     * @param scores the independent normal scores at its most likely point
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Cause(Stat share, double[] scores) {}

    Regions(Landscape landscape, Tail tail, Proposal fitted, List<Peak> peaks) {
        this.landscape = landscape;
        this.tail = tail;
        this.fitted = fitted;
        for (Peak peak : peaks) {
            if (causes.stream().noneMatch(peak::sharesCause)) {
                causes.add(peak);
            }
        }
    }

    public Tail tail() {
        return tail;
    }

    /** Returns the scores at the tail's most likely point. */
    public double[] likeliest() {
        return causes.get(0).scores();
    }

    public boolean hasOneCause() {
        return causes.size() == 1;
    }

    /** Returns the regions with their safeguards. */
    public Proposal proposal() {
        return Adaptation.guarded(fitted);
    }

    /** Measures each cause's share of the tail: that of the hits which lie nearer to its peak than to any other. */
    public List<Cause> causes(Randomization randomization, long n) {
        double[][] peaks = causes.stream().map(Peak::scores).toArray(double[][]::new);
        Measured sums = randomization.measure(
                new NearestPeak(landscape, tail, proposal(), peaks), new Request(new double[0], false, n, n));
        double[] totals = sums.each(series -> StatUtils.sum(series[0]));
        return IntStream.range(0, peaks.length)
                .mapToObj(k -> new Cause(Stat.ofRatio(sums.each(series -> series[0][k]), totals), peaks[k]))
                .toList();
    }

    /**
     * Returns the estimator of the density near the tail's level. The density can be fed by a region that holds little of
     * the tail, so half of its lines are shared out evenly.
     */
    public RegionLines lines(double scale) {
        Noise noise = new Noise();
        Proposal proposal =
                fitted.evened(0.5).mixedWith(Proposal.of(Region.origin(landscape.dimension())), Adaptation.ORIGINAL);
        @SuppressWarnings("ArrayRecordComponent")
        record Ways(double[] rise, double[] generic, Optional<double[]> corner) {}
        List<Ways> ways = new ArrayList<>();
        for (Region region : proposal.regions()) {
            double[] rise = rise(region, noise);
            ways.add(new Ways(rise, RegionLines.generic(landscape.spec(), noise), wayToCorner(region, rise)));
        }
        // All regions need equally many directions. If one is a corner, the others use their best direction twice.
        boolean anyCorner = ways.stream().anyMatch(own -> own.corner.isPresent());
        double[][][] directions = ways.stream()
                .map(own -> anyCorner
                        ? new double[][] {own.rise, own.generic, own.corner.orElse(own.rise)}
                        : new double[][] {own.rise, own.generic})
                .toArray(double[][][]::new);
        return new RegionLines("cde, through the regions of a tail", landscape, proposal, directions, scale);
    }

    /**
     * Returns the direction from the origin to a region, in the continuous inputs, if it is a corner. The slope inside a
     * corner is that of one face, and runs along the others; the way there crosses them all.
     */
    private Optional<double[]> wayToCorner(Region region, double[] rise) {
        double[] way = new double[landscape.dimension()];
        Arrays.stream(landscape.spec().indices(true)).forEach(j -> way[j] = region.mean[j]);
        double distance = Math.sqrt(Vectors.dot(way, way));
        return distance > FAR_OUT && Math.abs(Vectors.dot(way, rise)) < ONE_FACE * distance
                ? Optional.of(Vectors.unit(way))
                : Optional.empty();
    }

    /** Returns the mean direction of the gradient in a region, with the signs brought to agree; or any, if it is flat. */
    private double[] rise(Region region, Noise noise) {
        Cloud points = noise.normals(landscape.dimension(), SLOPE_POINTS);
        for (int j = 0; j < points.dimension(); j++) {
            // Half the spread keeps the points inside the region's own branch of the output.
            Arithmetic.affine(
                    points.scores()[j], region.spread[j] / 2, region.mean[j], points.scores()[j], SLOPE_POINTS);
        }
        double[] sum = new double[landscape.dimension()];
        for (double[] gradient : landscape.gradients(points)) {
            Vectors.addScaled(sum, Vectors.dot(sum, gradient) < 0 ? -1 : 1, Vectors.unit(gradient));
        }
        return Vectors.dot(sum, sum) > 0 ? Vectors.unit(sum) : RegionLines.generic(landscape.spec(), noise);
    }
}
