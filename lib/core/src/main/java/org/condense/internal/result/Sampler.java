package org.condense.internal.result;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.condense.internal.model.OfModel;
import org.condense.internal.survey.Atoms;
import org.condense.pipeline.Estimator;
import org.condense.pipeline.Request;

/** An estimator with all that its runs need. It gives the same replications at any evaluation points. */
public record Sampler(Estimator estimator, Randomization randomization, long n, Atoms atoms) {
    public Sampler with(Estimator other) {
        return new Sampler(other, randomization, n, atoms);
    }

    /** Returns this sampler with at least this many points in each replication. */
    public Sampler with(long size) {
        return new Sampler(estimator, randomization, randomization.points().size(size), atoms);
    }

    public int replications() {
        return randomization.replications();
    }

    /** Returns the number of points in all the replications. */
    public double points() {
        return (double) n * replications();
    }

    /** Returns the output's typical spread. */
    public double scale() {
        return atoms.scale();
    }

    /** Evaluates at the points, which may come in any order. A point on an atom counts as just after it. */
    public Readings at(double... x) {
        return exactlyAt(Arrays.stream(x).map(atoms::past).toArray());
    }

    /** Does the same, and evaluates on both sides of every atom in the same pass. */
    public Readings alsoAroundAtoms(double[] x) {
        double[] past = Arrays.stream(x).map(atoms::past).toArray();
        return exactlyAt(DoubleStream.concat(Arrays.stream(past), Arrays.stream(sides(atoms.values())))
                        .toArray())
                .at(past)
                .orElseThrow();
    }

    /** Evaluates at the points as they are. */
    public Readings exactlyAt(double... x) {
        double[] sorted =
                Arrays.stream(x).map(point -> point + 0.0).sorted().distinct().toArray();
        Tally tally = randomization
                .run(estimator, new Request(sorted, true, n, n * replications()))
                .nonEmpty("no run gave anything to count; the model is undefined or empty at every point");
        return Readings.of(tally, sorted, x, scale(), OfModel.accuracyOf(estimator))
                .orElseThrow();
    }

    /** Evaluates just before and just after each of these atoms, in that order. */
    public Readings around(double[] some) {
        return exactlyAt(sides(some));
    }

    /** Returns the points just before and just after each of these atoms. */
    public double[] sides(double[] some) {
        return Arrays.stream(some)
                .flatMap(atom -> DoubleStream.of(atom - atoms.margin(atom), atom + atoms.margin(atom)))
                .toArray();
    }
}
