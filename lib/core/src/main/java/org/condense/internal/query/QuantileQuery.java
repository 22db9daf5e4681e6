package org.condense.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.condense.internal.result.Floors;
import org.condense.internal.result.Readings;
import org.condense.internal.result.Stat;
import org.condense.internal.run.Resolution;
import org.condense.internal.run.Size;
import org.condense.internal.run.Subject;
import org.condense.internal.survey.Side;
import org.condense.internal.survey.Survey;
import org.condense.internal.text.Numbers;
import org.condense.pipeline.BadInputException;

/** Quantiles: from the main run where that can be believed, and else from the regions of their tails. */
public record QuantileQuery(Basis basis, AtomQuery atoms) {
    /** Closer to 0 or 1 than this, a probability's complement has no digit left. */
    private static final double LEAST = 1e-15;

    /** Returns p, or refuses it if it is no probability of a quantile. */
    public static double probability(double p) {
        if (!(p >= LEAST && p <= 1 - LEAST)) {
            throw new BadInputException(
                    "a quantile's probability must be above 0 and below 1, by at least 1e-15, not " + Numbers.plain(p));
        }
        return p;
    }

    /** Returns whether a quantile lies clearly outside the central range: its ends, 0.001 and 0.999, do not. */
    static boolean isFar(double p) {
        return Quantile.tail(p) < Survey.BEYOND_RANGE / 2;
    }

    public List<Quantile> answer(double... p) {
        // Lines that cannot reach a quantile take many passes to say so, so there the search goes first.
        DoublePredicate searchFirst = one -> basis.settings().chooses() && basis.auditsFarTails() && isBeyondReach(one);
        Iterator<Quantile> byLines = byLines(
                        Arrays.stream(p).filter(searchFirst.negate()).toArray(), List.of())
                .iterator();
        return Arrays.stream(p)
                .mapToObj(one -> searchFirst.test(one) ? searchedFirst(one) : checked(byLines.next(), p.length))
                .toList();
    }

    private boolean isBeyondReach(double p) {
        return isFar(p) && basis.isBeyondReach(Quantile.tail(p));
    }

    private List<Quantile> byLines(double[] p, List<Readings> more) {
        if (p.length == 0) {
            return List.of();
        }
        Quantiles solver = new Quantiles(
                basis.sampler(),
                Stream.of(
                                List.of(basis.run().readings()),
                                atoms.around().stream().toList(),
                                more)
                        .flatMap(List::stream)
                        .toList(),
                basis.settings().chooses() ? Quantiles.Finish.INTERPOLATED : Quantiles.Finish.AT_ROOT);
        List<Quantiles.Found> found = solver.solve(p);
        List<Resolution.Reading> shown = new ArrayList<>();
        for (int i = 0; i < p.length; i++) {
            Quantiles.Found at = found.get(i);
            shown.add(new Resolution.Reading(at.x(), at.density(), 0, p[i], at.cdfError()));
        }
        Floors floors = basis.resolution().floors(basis.sampler(), shown);
        List<Quantile> quantiles = new ArrayList<>();
        for (int i = 0; i < p.length; i++) {
            // A named estimator that is audited needs no allowance for runs never met.
            boolean audited = !basis.settings().chooses() && basis.auditsFarTails() && isBeyondReach(p[i]);
            double error =
                    (audited ? floors.audited() : floors).tail(i, found.get(i).cdfError());
            Stat value = solver.withError(found.get(i), p[i], error, basis.survey());
            if (basis.settings().subject() instanceof Subject.Sample) {
                value = new SampleTail(basis).quantile(p[i], value);
            }
            quantiles.add(new Quantile(p[i], value, value.se() == 0 ? 0 : error / Quantile.tail(p[i]), false));
        }
        return quantiles;
    }

    private Quantile checked(Quantile first, int asked) {
        if (basis.settings().chooses()
                && basis.tails().isPresent()
                && basis.settings().size() instanceof Size.ToTolerance) {
            return Sharpening.of(first, basis, asked);
        }
        return !basis.needsSecond(isBeyondReach(first.p()), first.tailError())
                ? first
                : sampled(first.p()).map(sampled -> weighed(first, sampled)).orElseGet(() -> unconfirmed(first));
    }

    private Quantile searchedFirst(double p) {
        Optional<TailSampling.Sampled> sampled = sampled(p);
        if (sampled.isEmpty()) {
            return unconfirmed(byLines(new double[] {p}, List.of()).get(0));
        }
        Quantile second = Quantile.of(p, sampled.get().runs(), true);
        if (!basis.isComplete(isBeyondReach(p), sampled.get().regions())) {
            return second;
        }
        Readings start = basis.sampler().at(second.value().value());
        return start.tally().loses()
                ? second
                : weighed(byLines(new double[] {p}, List.of(start)).get(0), sampled.get());
    }

    private Optional<TailSampling.Sampled> sampled(double p) {
        return basis.tails().orElseThrow().ofProbability(Side.of(p), Quantile.tail(p));
    }

    /** Where the search finds no point of a tail, the lines are all that there is. */
    private Quantile unconfirmed(Quantile first) {
        if (!basis.isSmooth() && isBeyondReach(first.p())) {
            basis.warnings().add(Warning.unconfirmed(first.value().value()));
        }
        return first;
    }

    private Quantile weighed(Quantile first, TailSampling.Sampled sampled) {
        double p = first.p();
        return first.weighed(
                Quantile.of(p, sampled.runs(), true), basis.isComplete(isBeyondReach(p), sampled.regions()), basis);
    }
}
