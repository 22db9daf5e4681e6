package org.condense.internal.line;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.condense.internal.math.Gaussian;
import org.condense.internal.math.Kernels;
import org.condense.internal.math.Normals;
import org.condense.internal.math.Vectors;
import org.condense.internal.sum.Steps;
import org.condense.pipeline.Accumulator;
import org.condense.pipeline.Block;
import org.condense.pipeline.Curve;
import org.condense.pipeline.Request;

/**
 * Cuts each line of a block into spans on which the output is monotone, and adds them onto the evaluation points. A
 * span is halved until a cubic through its ends predicts its middle, which isolates turning points, jumps and poles.
 */
final class Scanner implements Accumulator {
    /** The probability beyond this position is 1e-19. */
    static final double REACH = 9;

    /** A span this short that is still not smooth is a jump, and holds less than 1e-9 of the line. */
    private static final double NARROWEST = 1e-9;

    /** Nor is rounding noise followed beside an evaluation point, in a span of less than this probability. */
    private static final double TOO_RARE = 1e-11;

    /** Differences blur a kink or a jump of code over about this width, so in a shorter span only the values count. */
    private static final double BLURRED = 1e-4;

    /** The halvings allowed to an average line: enough for a hundred jumps. Beyond that, the output is too rough. */
    private static final int MOST_SPLITS = 3000;

    /** The edge of a stretch where the model is undefined is found to this probability. */
    private static final double UNDEFINED_EDGE = 1e-13;

    /** Outputs and slopes are cut off here, so that their differences stay finite. */
    private static final double HUGE = 1e300;

    /** The sweep may decline this many more batches than it takes before it is no longer asked. */
    private static final int SWEEP_CREDIT = 2;

    /** Beyond this position, a move of less than so many spreads may be lost in rounding. */
    private static final double REMOTE = 5;

    private static final double FAINT = 1e-7;

    private final RootFinding estimator;
    private final double[] x;
    private final double[] nodes;
    private final double[] nodeTails;
    private final Section section;

    private final Widening widening;
    private final Roots roots;
    private final Flats flats;
    private final Consumer<Span> onlooker;
    private final boolean losesFlats;
    private final double[][] sums;
    private final Steps below;
    private final Steps above;
    private final Normals normals;
    private final double[] middleTails;
    private final Spans pending;
    private final Span open = new Span();
    private final Span right = new Span();
    private final Sweep sweep;
    private Widening.Lines block;
    private int credit;

    /** The weight of all the lines, and how often one of their spans was halved. */
    private double total;

    private long halvings;
    private double undefined;

    private boolean tooRough;

    /** The lines of the blocks that were given up as too rough to follow. All their probability is lost. */
    private double abandoned;

    /** Starts each line with this even number of equal spans. The onlooker sees each finished span in the points' range. */
    Scanner(RootFinding estimator, Request request, int spans, Optional<RootWeights> weights, Consumer<Span> onlooker) {
        this.onlooker = onlooker;
        this.estimator = estimator;
        x = request.x();
        nodes = Vectors.spaced(-REACH, REACH, spans + 1);
        nodeTails = Arrays.stream(nodes).map(Gaussian::tail).toArray();
        section = estimator.open();
        widening = estimator.widening(request);

        sums = new double[request.rows()][x.length];
        roots = new Roots(section, x, estimator, sums, weights);
        losesFlats = weights.isEmpty();
        flats = new Flats(estimator, x);
        below = new Steps(x);
        above = new Steps(x);
        normals = new Normals(section.lanes());
        middleTails = new double[section.lanes()];
        pending = new Spans(section.lanes());
        credit = estimator.isSmooth() && weights.isEmpty() ? SWEEP_CREDIT : 0;
        sweep = credit > 0 ? new Sweep(section, x, estimator.tolerance()) : null;
    }

    @Override
    public void add(Block drawn) {

        block = widening.apply(drawn, block == null ? widening.room(drawn) : block);
        section.load(block);
        flats.load(block);
        roots.load(block.weights());
        total += Kernels.best().sum(block.weights(), block.size());
        long allowed = (long) block.size() * (MOST_SPLITS + nodes.length);
        for (int done = sweep(block.size()) * nodes.length, all = block.size() * nodes.length;
                done < all && !tooRough; ) {
            int count = Math.min(section.lanes(), all - done);
            start(done, count);
            done += count;
            while (!tooRough && pending.isDue(done == all)) {
                int halved = halve();
                allowed -= halved;
                halvings += halved;
                tooRough = allowed < 0;
                roots.solve(false);
            }
            roots.solve(done == all);
        }
        flats.finish();
        abandoned += tooRough ? block.size() : 0;
    }

    /** Hands lines to the sweep until it declines some, and returns how many it took. It loses its turn if it often does. */
    private int sweep(int lines) {
        int done = 0;
        while (credit > 0 && done < lines) {
            int count = Math.min(section.lanes(), lines - done);
            if (!sweep.add(done, count, block.weights(), nodes, sums)) {
                credit--;
                break;
            }
            credit++;
            done += count;
        }
        return done;
    }

    /** Evaluates some of the first nodes, counted line by line, and joins them into spans. */
    private void start(int first, int count) {
        for (int i = 0; i < count; i++) {
            section.line[i] = (first + i) / nodes.length;
            section.t[i] = nodes[(first + i) % nodes.length];
        }
        section.evaluate(count);
        for (int i = 0; i < count; i++) {
            int node = first + i - section.line[i] * nodes.length;
            open.end(nodes[node], value(i), slope(i));
            open.tail1 = nodeTails[node];
            if (node > 0 && estimator.monotone()) {
                settle(open, true, 0);
            } else if (node > 0) {
                pending.push(open);
            }
            open.line = section.line[i];
            open.start(open.t1, open.h1, open.s1);
            open.tail0 = open.tail1;
        }
    }

    private double value(int i) {
        double value = section.value[i];
        return Math.abs(value) > HUGE ? Math.copySign(HUGE, value) : value;
    }

    private double slope(int i) {
        return Math.abs(section.slope[i]) < HUGE ? section.slope[i] : 0;
    }

    /** Halves a batch of spans, and returns how many. */
    private int halve() {
        int count = pending.take();
        Span[] batch = pending.batch;
        for (int i = 0; i < count; i++) {

            section.line[i] = batch[i].line;
            section.t[i] = (batch[i].t0 + batch[i].t1) / 2;
        }
        section.evaluate(count);
        Normals.density(section.t, 1, 0, middleTails, count);
        normals.tail(section.t, middleTails, middleTails, count);
        for (int i = 0; i < count; i++) {
            Span left = batch[i];

            double slope = slope(i);
            if (estimator.isDifferenced() && left.t1 - left.t0 < BLURRED && left.isStraight(value(i))) {
                slope = left.straighten();
            }
            double error = left.miss(value(i), slope);
            boolean predicted = left.forgives(error, estimator.tolerance());
            left.halve(value(i), slope, right);
            left.tail1 = middleTails[i];
            right.tail0 = middleTails[i];
            settle(left, predicted, error);
            settle(right, predicted, error);
        }
        return count;
    }

    private void settle(Span span, boolean predicted, double error) {
        boolean narrow = span.t1 - span.t0 < NARROWEST;
        if (Double.isNaN(span.h0 + span.h1)) {
            if (!narrow && span.mass() > UNDEFINED_EDGE && !(Double.isNaN(span.h0) && Double.isNaN(span.h1))) {
                pending.push(span);
                return;
            }
            undefined += mass(span);
        } else {
            boolean monotone = span.looksMonotone();
            if (estimator.monotone() || (monotone && predicted) || span.isClear(x, monotone, error)) {
                accept(span, true);
            } else if (narrow || isRoundingNoise(span, error)) {
                accept(span, false);
            } else {
                pending.push(span);
            }
        }
    }

    /**
     * Far out, an output may close in on 0 as a difference of larger numbers, and is then a staircase of rounding
     * errors. A span of that needs no halving unless an evaluation point is within its reach.
     */
    private boolean isRoundingNoise(Span span, double error) {
        double reach =
                Math.abs(span.h1 - span.h0) + 4 * error + (span.t1 - span.t0) * (Math.abs(span.s0) + Math.abs(span.s1));
        return Math.min(Math.abs(span.t0), Math.abs(span.t1)) > REMOTE
                && reach < FAINT * estimator.scale()
                && (below.bucket(span.h0 - reach) == below.bucket(span.h0 + reach)
                        || (span.mass() < TOO_RARE && reach < TOO_RARE * estimator.scale()));
    }

    /** Adds a span that is monotone or, if it is not continuous, so short that it is just a jump. */
    private void accept(Span span, boolean continuous) {
        double low = Math.min(span.h0, span.h1);
        double high = continuous ? Math.max(span.h0, span.h1) : low;
        if (sums.length > 1) {
            below.add(high, mass(span));
            above.add(low, mass(span));
        }
        if (high >= x[0] && low <= x[x.length - 1]) {
            roots.find(span, below.bucket(low), below.bucket(high));
            onlooker.accept(span);
        }
        if (losesFlats) {
            flats.check(span, mass(span));
        }
    }

    private double mass(Span span) {
        return span.mass() * block.weights()[span.line];
    }

    long trials() {
        return roots.trials();
    }

    long halvings() {
        return halvings;
    }

    boolean tooRough() {
        return tooRough;
    }

    @Override
    public Curve finish(long n) {
        if (sums.length > 1) {
            Vectors.addScaled(sums[Curve.CDF], 1, below.below());
            Vectors.addScaled(sums[Curve.SURVIVAL], 1, above.above());
        }
        return Curve.average(sums, n)
                .over(total / n - undefined / n)
                .missing(Math.min(1, (abandoned + flats.lost()) / n), undefined / n);
    }
}
