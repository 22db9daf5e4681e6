package org.condense.internal.choose;

import java.util.List;
import org.condense.internal.graph.Op;
import org.condense.internal.model.Spec;
import org.condense.internal.survey.Gradients;

/**
 * Where the output has kinks, proposes a direction along which its branches rise alike. A line's term is φ(t) over the slope,
 * so it jumps wherever another path of a network takes over, and those jumps are what a net cannot integrate.
 */
final class SteadyDirection implements Proposer {
    /**
     * Evener slopes cost some of the variance that is hidden. On six networks, this balance came within 1.2 bits of the best
     * from 0.001 to 1.
     */
    private static final double RIDGE = 0.03;

    /** The direction is worth a pilot if its slope's relative variance is this many times below the mean gradient's. */
    private static final double STEADIER = 1.5;

    @Override
    public List<Candidate> propose(Hiding hiding, List<Candidate> earlier) {
        Spec spec = hiding.spec();
        Gradients gradients = hiding.gradients();
        boolean kinked = spec.isFormula() ? spec.moves(Op::isRough) && !spec.moves(Op::jumps) : spec.increasing();
        if (!kinked || spec.indices(true).length < 2 || !(gradients.coherence() > MeanGradient.VANISHES)) {
            return List.of();
        }
        double[] steady = gradients.steady(RIDGE);
        return STEADIER * gradients.unevenness(steady) < gradients.unevenness(gradients.mean())
                ? List.of(hiding.along("a steady direction", steady))
                : List.of();
    }
}
