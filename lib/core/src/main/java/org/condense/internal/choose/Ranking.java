package org.condense.internal.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.condense.internal.math.Vectors;
import org.condense.internal.result.Readings;
import org.condense.internal.result.Stat;
import org.condense.internal.run.Size;
import org.condense.internal.survey.Side;
import org.condense.pipeline.Curve;
import org.condense.pipeline.Progress;

/** Gives each admissible candidate a cost: its relative variance in a pilot, times a power of its counted work. */
final class Ranking {
    /**
     * Unless n is given, a cheaper candidate gets more points, and even on a rough model the variance falls about like n to
     * this power.
     */
    private static final double RATE = 1.4;

    /** A pilot seldom sees the spikes that make a variance infinite, so such a candidate's counts this many times. */
    private static final double INFINITE_VARIANCE = 100;

    /** A relative variance below this is rounding, so among exact candidates the least work wins. */
    private static final double EXACT = 1e-22;

    /** The relative variance of a pilot that found no density where the survey has one: worse than any that did. */
    private static final double FOUND_NOTHING = 1e3;

    /** Work is counted for a table of the usual length. */
    static final int TABLE_POINTS = 100;

    /** The focus is thinned to about this many points. */
    private static final int MOST_FOCUS = 12;

    /** A tail is surely at least any pilot's value less this many errors; one that is 4 of its own short has missed some. */
    private static final double ASSURED = 2.5;

    private static final double SHORT = 4;

    /** The relative error of a pilot that reads 0 in a tail which another has seen, and the most of any other. */
    private static final double WORST = 10;

    private final Brief brief;
    private final Pilots pilots;
    private final double served;
    private final double rate;

    /** Takes the size and the replications of the run that is to follow, whose points the first pilot does not exceed. */
    Ranking(Brief brief, Pilots pilots, Size size, int replications) {
        this.brief = brief;
        this.pilots = pilots;
        served = size instanceof Size.Fixed fixed ? (double) fixed.n() * replications : Double.POSITIVE_INFINITY;
        rate = size instanceof Size.Fixed ? 1 : RATE;
    }

    /** Returns the candidates with their trials, and with those that lose probability ruled out. */
    List<Candidate> rank(List<Candidate> candidates) {
        long open = candidates.stream().filter(Candidate::isOpen).count();
        double[] edges = brief.survey().grid(brief.judged(), Pilots.STRATA + 1);
        List<Candidate> tried = new ArrayList<>();
        try (Progress progress = Progress.start("pilot runs")) {
            for (Candidate candidate : candidates) {
                progress.step(candidate.isOpen() ? 1.0 / open : 0);
                tried.add(candidate.isOpen() ? tried(candidate, edges) : candidate);
            }
        }
        if (brief.focus().length > 0) {
            addFocus(tried);
        }
        return tried;
    }

    private Candidate tried(Candidate candidate, double[] edges) {
        Readings pilot = pilots.within(served).run(candidate, Vectors.stratified(edges, Pilots.SEED));
        double variance = 0;
        double square = 0;
        double cdfVariance = 0;
        for (int k = 0; k < Pilots.STRATA; k++) {
            double width = edges[k + 1] - edges[k];
            variance += width * pilot.tally().variance(Curve.DENSITY, pilot.places()[k]);
            square += width * Math.pow(pilot.density(k).value(), 2);
            cdfVariance += Math.pow(pilot.cdf(k).se(), 2) * Pilots.REPLICATIONS / Pilots.STRATA;
        }
        double relative =
                square > 0 ? variance / square : brief.survey().continuous().length > 0 ? FOUND_NOTHING : cdfVariance;
        double work = candidate.estimator().orElseThrow().work(TABLE_POINTS);
        Candidate tried = charged(candidate.with(new Candidate.Trial(variance, work, 0)), relative + EXACT);
        return pilot.tally().loses()
                ? tried.with(Verdict.RuledOut.flat(pilot.tally().lost()))
                : tried;
    }

    /** Returns the candidate with this much more relative variance counted against it. */
    private Candidate charged(Candidate candidate, double relativeVariance) {
        Candidate.Trial trial = candidate.trial().orElseThrow();
        double factor = candidate.variance() == Candidate.Variance.FINITE ? 1 : INFINITE_VARIANCE;
        return candidate.with(new Candidate.Trial(
                trial.variance(),
                trial.work(),
                trial.cost() + relativeVariance * Math.pow(trial.work(), rate) * factor));
    }

    /** Charges each open candidate with its relative variances at the focus, of the density and of the tail. */
    private void addFocus(List<Candidate> candidates) {
        double[] x = Vectors.thinned(brief.focus(), MOST_FOCUS);
        int[] open = IntStream.range(0, candidates.size())
                .filter(c -> candidates.get(c).isOpen())
                .toArray();
        List<Readings> runs = Arrays.stream(open)
                .mapToObj(c -> pilots.run(candidates.get(c), x))
                .toList();
        for (int k = 0; k < x.length; k++) {
            int point = k;
            Side side = Side.of(brief.survey().cdf(x[k]));
            for (List<Stat> values : List.of(
                    runs.stream().map(run -> run.density(point)).toList(),
                    runs.stream().map(run -> run.tail(side, point)).toList())) {
                for (int i = 0; i < open.length; i++) {
                    double error = relativeError(values.get(i), values);
                    candidates.set(
                            open[i], charged(candidates.get(open[i]), Pilots.REPLICATIONS * error * error / x.length));
                }
            }
        }
    }

    /** All the pilots are unbiased and skewed, so what one reads clearly below another is counted as its error too. */
    private static double relativeError(Stat own, List<Stat> all) {
        if (own.value() == 0) {
            return all.stream().anyMatch(other -> other.value() != 0) ? WORST : 0;
        }
        double assured = all.stream()
                .mapToDouble(other -> other.value() - ASSURED * other.se())
                .max()
                .orElseThrow();
        double shortBy = Math.max(0, assured - own.value() - SHORT * own.se());
        return Math.min(WORST, (own.se() + shortBy) / Math.abs(own.value()));
    }
}
