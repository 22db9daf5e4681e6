package org.condense.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.condense.internal.graph.Op;
import org.condense.internal.math.Gaussian;
import org.condense.internal.math.Range;
import org.condense.internal.model.Spec;
import org.condense.internal.survey.Side;
import org.condense.internal.survey.Survey;

/** What a model's {@link Transects} show of its output: how rough it is, and how fast it grows in its tails. */
public final class Terrain {
    /** Poles and kinks are looked for out to this score, beyond which lies 4e-11. */
    private static final double SEARCHED = 6.5;

    /** A pole of a lower order than this leaves the first three moments alone, and may be a mere jump. */
    private static final double LEAST_ORDER = 0.25;

    private final Transects transects;
    private final Survey survey;
    private final List<Zoom> zooms;
    private final Roughness roughness;
    private final boolean heavy;

    private Terrain(Transects transects, Survey survey, List<Zoom> zooms, Roughness roughness) {
        this.transects = transects;
        this.survey = survey;
        this.zooms = zooms;
        this.roughness = roughness;
        heavy = Stream.of(Side.values())
                .anyMatch(side -> Double.isFinite(poleIndex(side))
                        || growths(side).stream().anyMatch(growth -> Double.isFinite(growth.index())));
    }

    /** Follows a model's transects, and magnifies their bends. */
    public static Terrain of(Spec spec, Survey survey) {
        Transects transects = Transects.through(new Landscape(spec));
        boolean mayHavePoles =
                !spec.isFormula() || Stream.of(Op.DIVIDE, Op.TAN, Op.POWER).anyMatch(spec.body()::uses);
        List<Zoom> zooms = transects.all().stream()
                .filter(line -> mayHavePoles)
                .map(line -> zoom(transects, line.direction(), survey))
                .toList();
        return new Terrain(transects, survey, zooms, Roughness.of(transects, survey, zooms));
    }

    static Zoom zoom(Transects transects, double[] direction, Survey survey) {
        // Beyond its reach a score is cut off, and that kink is not the model's.
        double fastest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
        double end = Math.min(SEARCHED, transects.landscape().reach() / fastest);
        double[] positions = Arrays.stream(transects.positions())
                .filter(t -> Math.abs(t) <= end)
                .toArray();
        return Zoom.of(
                at -> transects.along(transects.middle(), direction, at), positions, survey.median(), survey.scale());
    }

    public Landscape landscape() {
        return transects.landscape();
    }

    public Transects transects() {
        return transects;
    }

    public Survey survey() {
        return survey;
    }

    public Roughness roughness() {
        return roughness;
    }

    /** Returns the tail index that poles give one side, which is one over their order; infinite if it has none. */
    public double poleIndex(Side side) {
        return zooms.stream()
                .filter(zoom -> zoom.poleOrder() > LEAST_ORDER
                        && Arrays.stream(zoom.nearest()).anyMatch(value -> excess(side, value) > 0))
                .mapToDouble(zoom -> 1 / zoom.poleOrder())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns whether the lines go half as far on this side as the survey, and so meet whatever makes its tail. */
    public boolean followsTail(Side side) {
        double seen = excess(side, side.outermost(survey.sorted(), 0));
        return transects.halves().stream()
                .flatMapToDouble(Arrays::stream)
                .anyMatch(value -> excess(side, value) >= seen / 2);
    }

    /** Returns along how many lines the output goes far beyond its central range, as it does for each term of a heavy sum. */
    public long heavyLines() {
        Range central = survey.range();
        Range usual = central.widened(central.width());
        double[] positions = transects.positions();
        return transects.all().stream()
                .filter(line -> IntStream.range(0, positions.length)
                        .anyMatch(k -> Math.abs(positions[k]) <= SEARCHED
                                && (line.values()[k] < usual.from() || line.values()[k] > usual.to())))
                .count();
    }

    /** Returns the normal score at which one input alone takes the output to a pole, as a divisor of 0 does. */
    public OptionalDouble poleOf(int input) {
        return IntStream.range(0, zooms.size())
                .filter(line -> zooms.get(line).poleOrder() > LEAST_ORDER
                        && transects.all().get(line).direction()[input] == 1)
                .mapToDouble(line -> transects.middle()[input] + zooms.get(line).place())
                .findFirst();
    }

    /** Returns whether a tail is heavy: it has a pole, or grows steeply along some line as a wide lognormal does. */
    public boolean isHeavy() {
        return heavy;
    }

    /** Returns how the output grows on this side along each half of each line. */
    public List<Growth> growths(Side side) {
        return transects.halves().stream().map(half -> growth(side, half)).toList();
    }

    /** Returns how the output grows on this side along the ray through a point. */
    public Growth growthThrough(Side side, double[] point) {
        return growth(side, transects.ray(point));
    }

    private Growth growth(Side side, double[] outputs) {
        return new Growth(Arrays.stream(outputs)
                .map(value -> Math.max(0, excess(side, value)) / survey.scale())
                .toArray());
    }

    /**
     * Returns what this many plain runs would leave out of the mean of |output - median|^power: the changes on the lines
     * beyond where a run falls, each with its probability.
     */
    public double unseen(int power, double runs) {
        double median = survey.median();
        double total = 0;
        for (double[] half : transects.halves()) {
            double own = 0;
            for (int k = 1; k < half.length; k++) {
                double beyond = Gaussian.tail((k - 1) * Transects.STEP);
                double change =
                        Math.pow(Math.abs(half[k] - median), power) - Math.pow(Math.abs(half[k - 1] - median), power);
                own += beyond * runs < 1 ? beyond * Math.abs(change) : 0;
            }
            total = Math.hypot(total, own);
        }
        return total;
    }

    private double excess(Side side, double value) {
        return side.sign() * (value - survey.median());
    }
}
