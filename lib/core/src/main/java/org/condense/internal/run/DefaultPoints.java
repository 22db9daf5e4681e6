package org.condense.internal.run;

import java.util.function.IntFunction;
import org.condense.internal.line.RootFinding;
import org.condense.internal.result.Randomization;
import org.condense.internal.result.Sampler;
import org.condense.pipeline.Limits;
import org.condense.pipeline.PointSet;
import org.condense.points.Points;

/** The points when the user has named none: Sobol' points, which give way to a lattice where that is far better. */
public record DefaultPoints() implements PointSet {
    @Override
    public String name() {
        return Points.sobol().name();
    }

    @Override
    public long size(long n) {
        return Points.sobol().size(n);
    }

    @Override
    public IntFunction<Coordinate> randomize(Draw draw) {
        return Points.sobol().randomize(draw);
    }

    /** Returns the sampler on a lattice, if its lines can be widened for one and the user has named no other points. */
    static Sampler onLatticeIfSuited(Sampler sampler) {
        Randomization run = sampler.randomization();
        boolean allowed = run.points() instanceof DefaultPoints || run.points().equals(Points.lattice());
        if (!allowed || sampler.n() > Limits.LATTICE_POINTS || !(sampler.estimator() instanceof RootFinding lines)) {
            return sampler;
        }
        return lines.forLattice(sampler.n())
                .map(periodic -> new Sampler(periodic, run.withPoints(Points.lattice()), sampler.n(), sampler.atoms()))
                .orElse(sampler);
    }
}
