package org.condense.internal.line;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.condense.internal.graph.Op;
import org.condense.internal.math.Range;
import org.condense.internal.math.Vectors;
import org.condense.internal.model.OfModel;
import org.condense.internal.model.Output;
import org.condense.internal.model.Pilot;
import org.condense.internal.model.Spec;
import org.condense.pipeline.Accumulator;
import org.condense.pipeline.Curve;
import org.condense.pipeline.Request;

/** The conditional density given a line, f(x) = Σ φ(t) / |h'(t)| over the roots t of h = x, found numerically. */
public final class RootFinding implements OfModel {
    private static final long serialVersionUID = 1L;
    /** A line starts as 8 to 512 equal spans; the pilot that chooses how many compares each with 256, on 32 lines. */
    private static final int FEWEST_SPANS = 8;

    private static final int MOST_SPANS = 256;
    private static final int PILOT_LINES = 32;

    /** The work of keeping the books for one position, counted as in a program. */
    private static final int BOOKKEEPING = 100;

    /** The positions that one line takes to scan, and those that each root then takes, as measured on the examples. */
    private static final double SCAN_POSITIONS = 25;

    private static final double ROOT_POSITIONS = 1.3;

    /** The work of a root that is interpolated, with its normal density and tail. */
    private static final int INTERPOLATED_ROOT = 60;

    /** With no more inputs than this, evaluating the model costs little more than interpolating it. */
    private static final int FEW_INPUTS = 8;

    /** A span's middle is predicted well enough if it is off by this distance along the line. */
    private static final double SMOOTH_TOLERANCE = 1e-2;

    /** A small downward jump hides two extra roots, so a model that may jump is followed more closely. */
    private static final double JUMPY_TOLERANCE = 1e-5;

    /** Two scans agree if their cdfs, at up to this many of the points, differ by no more than the roots' accuracy. */
    private static final int COMPARED_POINTS = 16;

    private static final double SAME_CDF = 1e-8;

    /** What only just shows on the pilot's lines may hide on others, so the run's scan is this much finer. */
    private static final int SAFETY = 4;

    /** So many widened lines reach 6 standard deviations. Turning points of less weight on them are lost in rounding. */
    private static final int FAR_LINES = 1024;

    private static final double REMOTE_TURNING = 1e-12;

    /** Beyond any output that a line follows. */
    private static final double ANY_LEVEL = 1e299;

    private final String name;
    private final Spec spec;
    private final Line line;
    private final Profile profile;
    private final double scale;
    private final Range watched;
    private final boolean monotone;
    private final double tolerance;
    private final Sections sections;
    private final double scanPositions;
    private final Widening.Kind widens;

    private final Solving solving;

    private transient Profile across;

    /** A run, its probes and its next size all ask for the same points, so the latest answer is kept. */
    private transient volatile Resolved latest;

    @SuppressWarnings("ArrayRecordComponent")
    private record Resolved(double[] x, int spans) {}

    /**
     * How roots are found, and at what cost.
     *
     * @param bend by how much a span's quintic may differ from its cubic
     * @param mostPositions the evaluations that any number of roots on one line take
     * @param workForEach what each root costs besides
     */
    private record Solving(double bend, double mostPositions, double workForEach) implements Serializable {
        static final Solving EXACTLY = new Solving(Quintics.EXACT, Double.POSITIVE_INFINITY, 0);

        static Solving interpolating(double mostPositions) {
            return new Solving(Quintics.CLOSE, mostPositions, INTERPOLATED_ROOT);
        }
    }

    /**
     * What a few lines show.
     *
     * @param turning the mean sum of φ(t) over smooth turning points, each of which makes the variance infinite
     * @param tooRough whether the output could not be followed
     * @param positions the evaluations that the scan of an average line took
     */
    public record Inspection(double lost, double turning, boolean tooRough, double positions) {}

    /** Takes the output's typical spread, and the range in which lost probability counts. */
    public RootFinding(String name, Spec spec, Line line, double scale, Range watched) {
        this.name = name;
        this.spec = spec;
        this.line = line;
        this.scale = scale;
        this.watched = watched;
        profile = Profile.along(spec, line);
        monotone = spec.increasing() && line.rises();
        tolerance =
                !spec.increasing() && (!spec.isFormula() || spec.moves(Op::jumps)) ? JUMPY_TOLERANCE : SMOOTH_TOLERANCE;
        sections = profile;
        scanPositions = SCAN_POSITIONS;
        widens = Widening.Kind.NONE;
        solving = Solving.EXACTLY;
    }

    private RootFinding(
            RootFinding old, Sections sections, double scanPositions, Widening.Kind widens, Solving solving) {
        this.solving = solving;
        name = old.name;
        this.sections = sections;
        this.scanPositions = scanPositions;
        this.widens = widens;
        spec = old.spec;
        line = old.line;
        scale = old.scale;
        watched = old.watched;
        profile = old.profile;
        monotone = old.monotone;
        tolerance = old.tolerance;
    }

    /** Returns the same estimator, by an {@link Interpolant} if a few lines show that one is exact and cheaper. */
    public RootFinding interpolated() {
        Sections cheapest = isSmooth() && dimension() > 0
                ? Interpolant.of(profile, dimension()).orElse(profile)
                : profile;
        return new RootFinding(this, cheapest, scanPositions, widens, solving);
    }

    /**
     * Returns the estimator whose roots between kinks come from {@link Quintics}, if that pays and their relative error is
     * no more than what is negligible. Its work is measured on a table of these points.
     */
    public RootFinding betweenKinks(double[] table, double negligible) {
        if (!monotone || spec.dimension() <= FEW_INPUTS || Quintics.ERROR * Quintics.CLOSE > negligible) {
            return this;
        }
        RootFinding unmeasured = new RootFinding(this, sections, scanPositions, widens, Solving.interpolating(0));
        long trials =
                unmeasured.scan(table, FEWEST_SPANS, PILOT_LINES, span -> {}).trials();
        return new RootFinding(
                this, sections, FEWEST_SPANS + 1, widens, Solving.interpolating((double) trials / PILOT_LINES));
    }

    /** Returns the same estimator, which counts the bisections at the jumps that were seen in its work. */
    public RootFinding countedAs(Inspection seen) {
        return new RootFinding(this, sections, Math.max(SCAN_POSITIONS, seen.positions), widens, solving);
    }

    /** Returns the estimator on widened lines of the same direction. */
    public RootFinding widened() {
        return new RootFinding(this, sections, scanPositions, Widening.Kind.FOR_A_NET, solving);
    }

    /** Returns the estimator widened for a lattice of n points, if it is widened at all, never turns, and those are enough. */
    public Optional<RootFinding> forLattice(long n) {
        if (widens != Widening.Kind.FOR_A_NET || !Widening.suitsLattice(dimension(), n)) {
            return Optional.empty();
        }
        return Optional.of(new RootFinding(this, sections, scanPositions, Widening.Kind.FOR_A_LATTICE, solving))
                .filter(RootFinding::neverTurns);
    }

    /**
     * Even a rare turning point makes a spike that skews the replications. Beside the error of a lattice that is no longer
     * negligible, so lines are followed over all levels, and as far out as the widening takes them.
     */
    private boolean neverTurns() {
        Turns turns = new Turns(this);
        Scanner scanner = scan(new double[] {-ANY_LEVEL, ANY_LEVEL}, 2 * FEWEST_SPANS, FAR_LINES, turns);
        return !scanner.tooRough() && turns.sum() / FAR_LINES < REMOTE_TURNING;
    }

    /** Returns the estimator as it was before {@link #forLattice}. */
    public RootFinding forAnyPoints() {
        return widens == Widening.Kind.FOR_A_LATTICE ? widened() : this;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int dimension() {
        return line.dimension();
    }

    @Override
    public boolean unbiased() {
        return true;
    }

    @Override
    public double accuracy() {
        return Quintics.ERROR * solving.bend;
    }

    @Override
    public boolean interpolable() {
        return spec.isFormula();
    }

    @Override
    public Optional<Spec> model() {
        return Optional.of(spec);
    }

    @Override
    public Optional<int[]> inputs() {
        return line.inputs();
    }

    @Override
    public double work(int points) {
        double rootPositions = Math.min(ROOT_POSITIONS * points, solving.mostPositions);
        return Output.DRAW * dimension()
                + sections.lineWork()
                + (scanPositions + rootPositions) * (sections.work() + BOOKKEEPING)
                + solving.workForEach * points;
    }

    @Override
    public Supplier<Accumulator> prepare(Request request) {
        int spans = spans(request.x());
        return () -> new Scanner(this, request, spans, Optional.empty(), span -> {});
    }

    /** Returns an accumulator whose roots have weights. Other lines then make up for its flat pieces, so they lose nothing. */
    public Accumulator weighted(Request request, int spans, RootWeights weights) {
        return new Scanner(this, request, spans, Optional.of(weights), span -> {});
    }

    /** Returns how many spans a line should start as, for these points. */
    public int spans(double[] x) {
        if (monotone) {
            return FEWEST_SPANS;
        }
        Resolved known = latest;
        if (known == null || !Arrays.equals(known.x, x)) {
            known = new Resolved(x.clone(), resolution(x));
            latest = known;
        }
        return known.spans;
    }

    /** Returns the fewest first spans that find, on a few lines, all that the finest scan finds. */
    private int resolution(double[] x) {
        double[] some = Vectors.thinned(x, COMPARED_POINTS);
        double[] finest = scan(some, MOST_SPANS, PILOT_LINES, span -> {})
                .finish(PILOT_LINES)
                .rows()[Curve.CDF];
        for (int spans = FEWEST_SPANS; spans < MOST_SPANS; spans *= 2) {
            double[] cdf = scan(some, spans, PILOT_LINES, span -> {})
                    .finish(PILOT_LINES)
                    .rows()[Curve.CDF];
            double noise = SAME_CDF + 16 * Math.ulp(x[0]) / scale;
            if (IntStream.range(0, cdf.length).allMatch(k -> Math.abs(cdf[k] - finest[k]) <= noise)) {
                return spans == FEWEST_SPANS ? spans : Math.min(MOST_SPANS, SAFETY * spans);
            }
        }
        return 2 * MOST_SPANS;
    }

    /** Follows some lines over the range in which lost probability counts. */
    public Inspection inspect(int lines) {
        Turns turns = new Turns(this);
        Scanner scanner = scan(
                new double[] {watched.from(), watched.to()}, monotone ? FEWEST_SPANS : 2 * FEWEST_SPANS, lines, turns);
        return new Inspection(
                scanner.finish(lines).lost(),
                turns.sum() / lines,
                scanner.tooRough(),
                (double) scanner.halvings() / lines);
    }

    private Scanner scan(double[] x, int spans, int lines, Consumer<Span> onlooker) {
        Scanner scanner = new Scanner(this, new Request(x, true, lines, lines), spans, Optional.empty(), onlooker);
        Pilot.visit(dimension(), lines, scanner::add);
        return scanner;
    }

    Section open() {
        return sections.open();
    }

    Widening widening(Request request) {
        return switch (widens) {
            case NONE -> Widening.NONE;
            case FOR_A_NET -> Widening.forNet(dimension(), request.pooled());
            case FOR_A_LATTICE -> Widening.forLattice(dimension());
        };
    }

    synchronized Profile across() {
        if (across == null) {
            across = Profile.across(spec, line);
        }
        return across;
    }

    double scale() {
        return scale;
    }

    boolean watches(double level) {
        return watched.contains(level);
    }

    /** Returns whether the output is a formula without a kink or a jump. */
    public boolean isSmooth() {
        return spec.isFormula() && !spec.moves(Op::isRough);
    }

    /** Returns whether slopes come from differences of code. */
    boolean isDifferenced() {
        return !spec.isFormula();
    }

    boolean monotone() {
        return monotone;
    }

    /** Returns by how much a span's quintic may differ from its cubic. */
    double bend() {
        return solving.bend;
    }

    /** Returns the error allowed in a span's predicted middle, as a distance along the line. */
    double tolerance() {
        return tolerance;
    }
}
