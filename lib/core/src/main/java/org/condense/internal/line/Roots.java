package org.condense.internal.line;

import java.util.Optional;
import org.condense.internal.math.Normals;
import org.condense.pipeline.Curve;

/**
 * Solves h(t) = x on monotone spans, and adds each root's share to the sums: φ(t) / |h'(t)| to the density, and the
 * span's probability on either side of the root to the two tails. Every trial cuts its span in two, so that each root
 * starts from its neighbours' and most need one evaluation.
 */
final class Roots {
    /** A Newton step this short is the last: with the slope corrected for it, the density is good to 1e-11. */
    private static final double LAST_STEP = 1e-8;

    /** A span this short that still straddles x jumps over it. */
    private static final double JUMP = 1e-12;
    /** After this many trials in a row that found nothing, every other one is a bisection. */
    private static final int PATIENCE = 5;

    /** The last step's correction of the slope comes from a cubic, and is believed only up to this share. */
    private static final double TRUSTED_CHANGE = 1e-6;

    /** The weight of a trial that is not yet the root. */
    private static final double NOT_FOUND = -1;

    private final Section section;
    private final Spans spans;
    private final double[] x;
    private final double scale;
    private final double[][] sums;
    private final Optional<RootWeights> shares;
    private final Normals normals;
    private final double[] roots;
    private final double[] weights;
    private final double[] heights;
    private final Optional<Quintics> quintics;
    private double[] lineWeights;
    private long trials;

    Roots(Section section, double[] x, RootFinding estimator, double[][] sums, Optional<RootWeights> shares) {
        quintics = estimator.monotone() && shares.isEmpty()
                ? Optional.of(new Quintics(x, sums, estimator.bend()))
                : Optional.empty();
        this.shares = shares;
        this.section = section;
        this.x = x;
        scale = estimator.scale();
        this.sums = sums;
        spans = new Spans(section.lanes());
        normals = new Normals(section.lanes());
        roots = new double[section.lanes()];
        weights = new double[section.lanes()];
        heights = new double[section.lanes()];
    }

    /** Takes the weights of a new block's lines. */
    void load(double[] ofLines) {
        lineWeights = ofLines;
    }

    /** Queues the points [first, end), which lie between the span's two values. */
    void find(Span span, int first, int end) {
        if (first < end) {
            Span queued = spans.push(span);
            queued.first = first;
            queued.end = end;
            queued.failures = 0;
        }
    }

    /** Works through the full batches, or through all. */
    void solve(boolean finishing) {
        while (spans.isDue(finishing)) {
            int count = spans.take();
            aim(count);
            section.evaluate(count);
            trials += count;
            for (int i = 0; i < count; i++) {
                weights[i] = advance(spans.batch[i], i);
            }
            add(count);
        }
        if (finishing) {
            quintics.ifPresent(Quintics::flush);
        }
    }

    /** Returns the evaluations of the model so far. */
    long trials() {
        return trials;
    }

    private static int target(Span span) {
        return (span.first + span.end) >>> 1;
    }

    private void aim(int count) {
        for (int i = 0; i < count; i++) {
            Span span = spans.batch[i];
            section.line[i] = span.line;
            boolean bisect = span.failures > PATIENCE && span.failures % 2 == 0;
            section.t[i] = bisect ? (span.t0 + span.t1) / 2 : span.guess(x[target(span)]);
        }
    }

    /** Queues what is left of the span. Returns 1 / |h'| if the target's root is found, 0 at a jump, and else NOT_FOUND. */
    private double advance(Span span, int i) {
        int k = target(span);
        double t = section.t[i];
        double h = section.value[i];
        double slope = section.slope[i];
        boolean rising = span.h1 > span.h0;
        roots[i] = t;
        if (quintics.isPresent() && quintics.get().add(span, t, h, slope, lineWeights[span.line])) {
            return NOT_FOUND;
        }
        double weight = NOT_FOUND;
        double step = (h - x[k]) / slope;
        boolean sound = (rising ? slope > 0 : slope < 0) && !Section.isFlat(slope, h, scale);
        if (sound && (Math.abs(step) <= LAST_STEP || Math.abs(h - x[k]) <= 0x1p-51 * Math.abs(h))) {
            double change = step * span.curvature(t);
            boolean trusted = Math.abs(change) <= TRUSTED_CHANGE * Math.abs(slope);
            if (trusted || span.failures >= 2) {
                roots[i] = Math.max(span.t0, Math.min(span.t1, t - step));
                weight = 1 / Math.abs(trusted ? slope - change : slope);
            }
        }
        if (Double.isNaN(h) || span.t1 - span.t0 < JUMP) {
            find(span, span.first, k);
            find(span, k + 1, span.end);
            return Math.max(0, weight);
        }
        int cut = k;
        while (cut < span.end && x[cut] < h) {
            cut++;
        }
        while (cut > span.first && x[cut - 1] >= h) {
            cut--;
        }
        // A root is taken only if no other point lies between the trial and it.
        boolean found = weight >= 0 && (cut == k || cut == k + 1);
        part(span, rising, i, span.first, found ? k : cut);
        part(span, !rising, i, found ? k + 1 : cut, span.end);
        return found ? weight : NOT_FOUND;
    }

    private void part(Span span, boolean before, int i, int first, int end) {
        if (first < end) {
            Span part = spans.push(span);
            if (before) {
                part.end(section.t[i], section.value[i], section.slope[i]);
            } else {
                part.start(section.t[i], section.value[i], section.slope[i]);
            }
            part.failures = end - first == span.end - span.first ? span.failures + 1 : 0;
            part.first = first;
            part.end = end;
        }
    }

    private void add(int count) {
        shares.ifPresent(own -> own.apply(section.line, roots, weights, count));
        Normals.density(roots, 1, 0, heights, count);
        double[] density = sums[Curve.DENSITY];
        for (int i = 0; i < count; i++) {
            density[target(spans.batch[i])] +=
                    weights[i] > 0 ? heights[i] * weights[i] * lineWeights[section.line[i]] : 0;
        }
        if (sums.length == 1) {
            return;
        }
        normals.tail(roots, heights, heights, count);
        for (int i = 0; i < count; i++) {
            Span span = spans.batch[i];
            if (weights[i] >= 0) {
                boolean rising = span.h1 > span.h0;
                sums[rising ? Curve.CDF : Curve.SURVIVAL][target(span)] +=
                        Math.abs(heights[i] - span.tail0) * lineWeights[span.line];
                sums[rising ? Curve.SURVIVAL : Curve.CDF][target(span)] +=
                        Math.abs(span.tail1 - heights[i]) * lineWeights[span.line];
            }
        }
    }
}
