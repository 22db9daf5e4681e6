package org.condense.internal.space;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.condense.internal.math.Vectors;
import org.condense.internal.model.Pilot;

/**
 * What a line looks like at the place where it bends most, under ever greater magnification. The second difference over
 * a width w falls like w² where the output is smooth, like w at a kink, not at all at a jump, and grows at a pole.
 *
 * @param isRough whether there is a kink, a jump or a pole
 * @param poleOrder the a with which the output grows like distance^-a there: about 0 unless there is a pole
 * @param place where on the line it is
 * @param nearest the outputs nearest to the place
 */
@SuppressWarnings("ArrayRecordComponent")
record Zoom(boolean isRough, double poleOrder, double place, double[] nearest) {
    /** Each round keeps a quarter of the width: the two steps around the worst of nine nodes. */
    private static final int NODES = 9;

    private static final double MAGNIFICATION = 4;

    /** Six rounds tell a kink from a curve, before rounding can; twelve more give a pole's order to about 0.1. */
    private static final int KINK_ROUNDS = 6;

    private static final int POLE_ROUNDS = 12;

    /** A curve's second difference falls 4^12 times in those six rounds, and a kink's 4^6 times. This is between them. */
    private static final double SMOOTH_FALL = Math.pow(MAGNIFICATION, -1.5 * KINK_ROUNDS);

    /** Second differences below this share of the output are the noise of the distributions' tables. */
    private static final double NOISE = 1e-10;

    /** Follows a line over these equally spaced positions. Bends are judged beside the output's distance from a centre. */
    static Zoom of(UnaryOperator<double[]> line, double[] positions, double centre, double scale) {
        double[] at = positions;
        double[] values = line.apply(at);
        double firstBend = bend(values, worst(values, centre, scale));
        boolean rough = false;
        double firstHeight = 0;
        double firstTop = 0;
        for (int round = 1; round <= KINK_ROUNDS + POLE_ROUNDS; round++) {
            int node = worst(values, centre, scale);
            at = Vectors.spaced(at[node - 1], at[node + 1], NODES);
            values = line.apply(at);
            if (round == KINK_ROUNDS) {
                firstHeight = height(values, centre, 0.5) + scale;
                firstTop = height(values, centre, 1) + scale;
                double noise = NOISE * (firstHeight + Math.abs(centre));
                rough = bend(values, worst(values, centre, scale)) > SMOOTH_FALL * firstBend + noise;
                if (!rough) {
                    return new Zoom(false, 0, at[NODES / 2], values);
                }
            }
        }
        // At a large jump the median can change sides, but the top does not grow.
        boolean grows = height(values, centre, 1) > MAGNIFICATION * firstTop;
        double growth = grows ? Math.log((height(values, centre, 0.5) + scale) / firstHeight) : 0;
        return new Zoom(rough, growth / (POLE_ROUNDS * Math.log(MAGNIFICATION)), at[NODES / 2], values);
    }

    private static int worst(double[] values, double centre, double scale) {
        int worst = 1;
        double most = 0;
        // A steep output is bent everywhere, so on the whole line a bend counts against the height beside it.
        for (int k = 1; k + 1 < values.length; k++) {
            double least = Math.min(Math.abs(values[k - 1] - centre), Math.abs(values[k + 1] - centre));
            double share = bend(values, k) / (scale + (values.length == NODES ? 0 : least));
            if (share > most) {
                most = share;
                worst = k;
            }
        }
        return worst;
    }

    private static double bend(double[] values, int k) {
        return Math.abs(values[k - 1] - 2 * values[k] + values[k + 1]);
    }

    /** Returns a quantile of the heights. The median is steadier than the top, which depends on how near a node falls. */
    private static double height(double[] values, double centre, double p) {
        double[] sizes = Pilot.sorted(
                Arrays.stream(values).map(value -> Math.abs(value - centre)).toArray());
        return sizes.length == 0 ? 0 : Pilot.quantile(sizes, p);
    }
}
