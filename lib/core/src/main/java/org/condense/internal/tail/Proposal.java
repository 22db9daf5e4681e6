package org.condense.internal.tail;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.condense.internal.math.Arithmetic;
import org.condense.internal.math.Kernels;
import org.condense.internal.math.Vectors;
import org.condense.internal.space.Cloud;
import org.condense.pipeline.Block;

/**
 * A mixture of regions from which scores are drawn in place of their own law. A point's weight is the ratio of the two
 * densities, so averages stay unbiased whatever the regions are; good regions only make the variance small.
 *
 * @param shares the probability of each region
 */
@SuppressWarnings("ArrayRecordComponent")
public record Proposal(List<Region> regions, double[] shares) implements Serializable {
    /** Returns the mixture with shares in these proportions. */
    static Proposal of(List<Region> regions, double... weights) {
        double total = Arrays.stream(weights).sum();
        return new Proposal(
                List.copyOf(regions),
                Arrays.stream(weights).map(weight -> weight / total).toArray());
    }

    public static Proposal of(Region only) {
        return of(List.of(only), 1);
    }

    /** Returns the mixture that draws this share of its points from another. */
    public Proposal mixedWith(Proposal other, double share) {
        return of(
                Stream.concat(regions.stream(), other.regions.stream()).toList(),
                DoubleStream.concat(
                                Arrays.stream(shares).map(own -> own * (1 - share)),
                                Arrays.stream(other.shares).map(its -> its * share))
                        .toArray());
    }

    /** Returns the same regions, with this part of the draws shared out equally. */
    Proposal evened(double part) {
        return of(
                regions,
                Arrays.stream(shares)
                        .map(share -> (1 - part) * share + part / shares.length)
                        .toArray());
    }

    /** Returns the one region that has the mixture's mean in each score, and at least its spread. */
    Region envelope() {
        int d = regions.get(0).mean.length;
        double[] mean = new double[d];
        double[] variance = new double[d];
        for (int k = 0; k < shares.length; k++) {
            Vectors.addScaled(mean, shares[k], regions.get(k).mean);
        }
        for (int k = 0; k < shares.length; k++) {
            for (int j = 0; j < d; j++) {
                variance[j] += shares[k] * Math.pow(regions.get(k).mean[j] - mean[j], 2);
            }
        }
        return new Region(
                mean, Arrays.stream(variance).map(own -> Math.sqrt(1 + own)).toArray());
    }

    /** Returns the work for one point's weight, counted as in a program. */
    public double work() {
        return regions.stream().mapToDouble(Region::work).sum();
    }

    /** Turns standard normal points into points of the mixture, with a uniform for each, and returns their regions. */
    int[] place(Cloud points, double[] uniforms) {
        double[] ends = shares.clone();
        for (int k = 1; k < ends.length; k++) {
            ends[k] += ends[k - 1];
        }
        int[] chosen = new int[points.size()];
        for (int i = 0; i < chosen.length; i++) {
            int found = Arrays.binarySearch(ends, uniforms[i]);
            chosen[i] = Math.min(ends.length - 1, found < 0 ? -found - 1 : found);
            regions.get(chosen[i]).place(points.scores(), i);
        }
        return chosen;
    }

    /** Returns a copy of a block's normals to place. They begin at its second coordinate: the first picks the region. */
    static Cloud normals(Block block, int dimension) {
        double[][] scores = new double[dimension][];
        Arrays.setAll(scores, j -> block.normal(j + 1).clone());
        return new Cloud(scores, block.size());
    }

    /** Returns the weight of each point. */
    double[] weights(Cloud points) {
        double[] ratios = new double[Kernels.padded(points.size())];
        double[] total = new double[ratios.length];
        for (int k = 0; k < shares.length; k++) {
            regions.get(k).ratios(points, ratios);
            Arithmetic.scaleAdd(ratios, shares[k], total, total, points.size());
        }
        double[] weights = new double[points.size()];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = 1 / total[i];
        }
        return weights;
    }
}
