package org.condense.internal.choose;

import java.util.ArrayList;
import java.util.List;
import org.condense.internal.math.Vectors;
import org.condense.internal.model.Spec;
import org.condense.internal.space.Noise;
import org.condense.internal.tail.RegionLines;

/** The last resort, where every line turns or is flat somewhere: lines in several directions that cover for each other. */
final class SeveralDirections {
    /** Two directions are level together only on a set too thin to matter, and a third makes it rare to come near that. */
    private static final int DIRECTIONS = 3;

    private SeveralDirections() {}

    static Candidate of(Hiding hiding) {
        Spec spec = hiding.spec();
        List<double[]> directions = new ArrayList<>(hiding.gradients().axes(new double[spec.dimension()]).stream()
                .limit(Math.min(DIRECTIONS, spec.indices(true).length) - 1L)
                .toList());
        // Between two directions at a narrow angle, a root's weight would pass from one to the other almost in a jump.
        directions.add(Vectors.across(RegionLines.generic(spec, new Noise()), directions));
        return Candidate.of(
                RegionLines.inDirections(
                        "cde, along several directions",
                        spec,
                        directions,
                        hiding.brief().survey().scale()),
                Candidate.Variance.FINITE);
    }
}
