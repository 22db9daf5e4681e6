package org.condense.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.condense.internal.line.RootFinding;
import org.condense.internal.model.Input;
import org.condense.internal.model.OfModel;
import org.condense.internal.result.Floors;
import org.condense.internal.result.Readings;
import org.condense.internal.result.Sampler;
import org.condense.internal.result.Stat;
import org.condense.internal.result.Tally;
import org.condense.internal.space.Roughness;
import org.condense.internal.space.Terrain;
import org.condense.pipeline.Curve;
import org.condense.pipeline.Distribution;
import org.condense.pipeline.Estimator;

/**
 * Says how small an error replications can vouch for. Where a term g(x, u) jumps in u, replications that all agree prove
 * only that the error is below one point's share of the sum; where it is steep at the edge of the cube, they are skewed.
 *
 * @param terrain what is known of the model, if there is one
 */
public record Resolution(Subject subject, Optional<Terrain> terrain) {
    /** Replications by hand whose error is below this part of one point's share have tied, as only counts of jumps do. */
    private static final double TIED = 1e-3;

    /** A hidden input's density stops abruptly at a bound if, this near it, it is this high; both in its own spread. */
    private static final double NEAR_BOUND = 1e-6;

    private static final double ABRUPT = 1e-3;

    /** Where lines end, a normal tail's density is this many times its probability over the distance from the median: 9². */
    private static final double FAR_HAZARD = 81;

    /** What the replications show at one point: the density and the cdf, with their errors. */
    public record Reading(double x, double density, double densityError, double cdf, double cdfError) {}

    /** Returns the readings with their floors. */
    public Readings of(Sampler sampler, Readings readings) {
        Tally tally = readings.tally();
        List<Reading> shown = new ArrayList<>();
        for (int k = 0; k < readings.size(); k++) {
            Stat density = tally.at(Curve.DENSITY, readings.places()[k]);
            Stat cdf = tally.hasCdf() ? tally.at(Curve.CDF, readings.places()[k]) : new Stat(0, 0);
            shown.add(new Reading(readings.x()[k], density.value(), density.se(), cdf.value(), cdf.se()));
        }
        return readings.with(floors(sampler, shown));
    }

    /** Returns the floors under what the replications show at some points. */
    public Floors floors(Sampler sampler, List<Reading> shown) {
        double share = 1 / sampler.points();
        double[] densities = new double[shown.size()];
        double[] tails = new double[shown.size()];
        if (subject instanceof Subject.Sample) {
            return new Floors(densities, tails, share);
        }
        double[] sorted = shown.stream()
                .mapToDouble(reading -> reading.x + 0.0)
                .sorted()
                .distinct()
                .toArray();
        Probes probes = Probes.of(sampler, sorted, terrain);
        Estimator estimator = sampler.estimator();
        boolean densityJumps = roughness() != Roughness.SMOOTH || hidesAnEdge(estimator) || counts(estimator);
        boolean byHand = !(estimator instanceof OfModel);
        for (int k = 0; k < shown.size(); k++) {
            Reading reading = shown.get(k);
            int place = Arrays.binarySearch(sorted, reading.x + 0.0);
            double densityStep = share * probes.range()[Probes.DENSITY][place];
            double tailStep = share * probes.range()[Probes.TAILS][place];
            boolean jumps = byHand ? reading.densityError < TIED * densityStep : densityJumps;
            boolean tailJumps = byHand && reading.cdfError < TIED * tailStep;
            Crossings.Floor crossed = probes.crossings().floor(place, reading, jumps);
            densities[k] = Math.max(
                    Math.max(probes.skew()[Probes.DENSITY][place], jumps ? densityStep : 0), crossed.density());
            tails[k] =
                    Math.max(Math.max(probes.skew()[Probes.TAILS][place], tailJumps ? tailStep : 0), crossed.tails());
            if (estimator instanceof RootFinding && reading.density > 0) {
                double distance = sampler.scale()
                        + Math.abs(reading.x
                                - terrain.map(known -> known.survey().median()).orElse(0.0));
                densities[k] = Math.max(densities[k], FAR_HAZARD * Floors.OUT_OF_REACH / distance);
                tails[k] = Math.max(tails[k], Floors.OUT_OF_REACH);
            }
        }
        boolean mayMiss = roughness() == Roughness.ERRATIC || counts(estimator) || hasUnprobedTerms(estimator, probes);
        return new Floors(densities, tails, mayMiss ? share : 0);
    }

    /** Returns whether more inputs can each throw a run far out than the probes follow, unless the terms are all the same. */
    private boolean hasUnprobedTerms(Estimator estimator, Probes probes) {
        return estimator.dimension() > Probes.coordinates(estimator)
                && Arrays.stream(probes.range()[Probes.TAILS]).anyMatch(range -> range > Tally.NEGLIGIBLE)
                && terrain.filter(known -> known.heavyLines() > Probes.COORDINATES)
                        .isPresent();
    }

    /** Returns whether an estimator hides nothing, so that its cdf is a count of runs. */
    public static boolean counts(Estimator estimator) {
        return estimator instanceof OfModel derived && derived.counts();
    }

    /** Returns whether an input is hidden whose own density jumps, as a uniform's does. */
    private static boolean hidesAnEdge(Estimator estimator) {
        if (!(estimator instanceof OfModel derived)
                || derived.inputs().isEmpty()
                || derived.model().isEmpty()) {
            return false;
        }
        List<Input> inputs = derived.model().get().inputs();
        BitSet drawn = new BitSet();
        Arrays.stream(derived.inputs().get()).forEach(drawn::set);
        return IntStream.range(0, inputs.size())
                .filter(j -> !drawn.get(j))
                .mapToObj(inputs::get)
                .anyMatch(input -> {
                    Distribution law = input.distribution();
                    double step = NEAR_BOUND * input.spread();
                    return DoubleStream.of(law.lower() + step, law.upper() - step)
                            .anyMatch(y -> Double.isFinite(y) && law.density(y) * input.spread() > ABRUPT);
                });
    }

    public Roughness roughness() {
        return terrain.map(Terrain::roughness).orElse(Roughness.SMOOTH);
    }
}
