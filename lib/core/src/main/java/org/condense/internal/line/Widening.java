package org.condense.internal.line;

import java.util.Arrays;
import org.condense.internal.math.Arithmetic;
import org.condense.internal.math.Kernels;
import org.condense.pipeline.Block;

/**
 * Draws the leading normals that choose a line wider than their law, z = s e, and weights the line by the ratio of the
 * densities, W = Π s exp(-(s² - 1) e² / 2). A term then fades out at the faces of the cube, where it would otherwise be
 * steepest, and a net integrates it far better. Sums are divided by that of the weights, which cancels their own error.
 *
 * @param axes how many normals are widened
 * @param spread s
 */
record Widening(int axes, double spread) {
    static final Widening NONE = new Widening(0, 1);

    /** More axes than these add more variance by their weights than they take away. */
    private static final int MOST_AXES = 2;

    /**
     * The spreads that did best on the papers' examples. The widest pays only where all normals are widened. If nothing is
     * gained, they add 3%, 15% and 44% to the variance.
     */
    private static final double SLIGHT = 1.1;

    private static final double MODERATE = 1.25;
    private static final double WIDEST = 1.5;

    /** The lines in all from which the second and the third pay: a small net cannot yet use a smoother term. */
    private static final long MANY = 1 << 14;

    private static final long VERY_MANY = 1 << 15;

    /** At this spread, a term falls to the faces like the cube of the distance, and as a periodic function is that smooth. */
    private static final double PERIODIC = 2;

    /** A lattice needs about this many points for each axis to resolve so narrow a peak. With 4 it only ties with a net. */
    private static final double POINTS_PER_AXIS = 5;

    /** What lines are widened for. */
    enum Kind {
        NONE,
        FOR_A_NET,
        FOR_A_LATTICE
    }

    /** Returns whether a lattice of n points is dense enough for lines that this many normals choose. */
    static boolean suitsLattice(int dimension, long n) {
        return dimension > 0 && n >= Math.pow(POINTS_PER_AXIS, dimension);
    }

    /** Returns the widening of all the normals, on which a lattice converges far faster than a net can. */
    static Widening forLattice(int dimension) {
        return new Widening(dimension, PERIODIC);
    }

    /** Returns the widening for a net, and a run of so many lines in all, which this many normals choose. */
    static Widening forNet(int dimension, long lines) {
        double spread = lines < MANY ? SLIGHT : lines >= VERY_MANY && dimension <= MOST_AXES ? WIDEST : MODERATE;
        return new Widening(Math.min(dimension, MOST_AXES), spread);
    }

    /**
     * A block of lines, and their weights. Lines are chosen by normals alone, so it has no uniforms.
     *
     * @param leading the widened normals
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Lines(Block drawn, double[][] leading, double[] weights) implements Block {
        @Override
        public int size() {
            return drawn.size();
        }

        @Override
        public int capacity() {
            return drawn.capacity();
        }

        @Override
        public double[] normal(int j) {
            return j < leading.length ? leading[j] : drawn.normal(j);
        }

        @Override
        public double[] uniform(int j) {
            throw new UnsupportedOperationException("lines are chosen by normals");
        }

        @Override
        public void fill(int j, double[] out) {
            System.arraycopy(uniform(j), 0, out, 0, out.length);
        }
    }

    /** Returns the arrays for blocks like this one. */
    Lines room(Block block) {
        double[] weights = new double[block.capacity()];
        Arrays.fill(weights, 1);
        return new Lines(block, new double[axes][block.capacity()], weights);
    }

    /** Widens a block into the arrays of an earlier one. */
    Lines apply(Block block, Lines room) {
        if (axes > 0) {
            double[] squares = room.weights;
            Arrays.fill(squares, 0);
            for (int j = 0; j < axes; j++) {
                Arithmetic.multiply(block.normal(j), block.normal(j), room.leading[j], block.size());
                Arithmetic.add(squares, room.leading[j], squares, block.size());
                Arithmetic.affine(block.normal(j), spread, 0, room.leading[j], block.size());
            }
            Kernels.best().exp(squares, (1 - spread * spread) / 2, axes * Math.log(spread), room.weights, block.size());
        }
        return new Lines(block, room.leading, room.weights);
    }
}
