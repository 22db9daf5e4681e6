package org.condense.internal.choose;

import java.util.Arrays;
import java.util.Optional;
import org.condense.internal.estimator.Conditional;
import org.condense.internal.line.Line;
import org.condense.internal.line.Parallel;
import org.condense.internal.line.Rays;
import org.condense.internal.line.RootFinding;
import org.condense.internal.math.Vectors;
import org.condense.internal.model.OfModel;
import org.condense.internal.model.Spec;
import org.condense.internal.result.Tally;
import org.condense.internal.survey.Gradients;

/** Turns something to hide into a candidate: it derives the estimator, and follows a few of its lines for faults. */
record Hiding(Brief brief, Gradients gradients) {
    /** Where the output rises with every input, each gets at least this part in a direction, so that no line turns. */
    private static final double LEAST_RISE = 1e-3;

    /** The lines followed, and how many for a model whose line takes more work than {@link #COSTLY_LINE}. */
    private static final int LINES = 256;

    private static final int FEW_LINES = 32;
    private static final double COSTLY_LINE = 1e5;

    /** Turning points where the hidden normal's density is below this are too rare to spoil a net's errors. */
    private static final double RARE_TURNING = 1e-6;

    Spec spec() {
        return brief.spec();
    }

    /** Returns the candidate that hides one input and draws the others in this order. */
    static Candidate input(Brief brief, int input, int[] order) {
        Spec spec = brief.spec();
        String name = "cde, hiding " + spec.inputs().get(input).name();
        return inspected(
                brief, name, Parallel.ofInput(spec, input, order), Conditional.hiding(name, spec, input, order));
    }

    /** Returns the candidate that hides the position along a direction, which is described for its name. */
    Candidate along(String what, double[] direction) {
        String name = "cde, along " + what;
        double[] used = Vectors.unit(direction);
        if (Vectors.dot(used, used) == 0) {
            return Candidate.impossible(name, "the gradient vanishes");
        }
        if (spec().increasing()) {
            Arrays.stream(spec().indices(true)).forEach(j -> used[j] = Math.max(used[j], LEAST_RISE));
        }
        Line line = new Parallel(spec(), used, gradients.axes(used), gradients.importance());
        return inspected(brief, name, line, Conditional.along(name, spec(), line));
    }

    Candidate radius() {
        return following("cde, hiding the radius", new Rays(spec()));
    }

    /** Returns the candidate that finds roots along lines for which there is no closed form. */
    Candidate following(String name, Line line) {
        return inspected(brief, name, line, Optional.empty());
    }

    /** Returns a candidate on widened lines if its output is smooth, and else with its roots interpolated between kinks. */
    Candidate tuned(Candidate candidate) {
        if (!candidate.isOpen() || !(candidate.estimator().orElse(null) instanceof RootFinding lines)) {
            return candidate;
        }
        return candidate.with(
                lines.isSmooth()
                        ? lines.widened()
                        : lines.betweenKinks(
                                brief.survey().grid(brief.judged(), Ranking.TABLE_POINTS), brief.negligible()));
    }

    /** A closed form is flat nowhere, but it can turn, so its lines are followed too. */
    private static Candidate inspected(Brief brief, String name, Line line, Optional<OfModel> closedForm) {
        RootFinding lines =
                new RootFinding(name, brief.spec(), line, brief.survey().scale(), brief.watched()).interpolated();
        RootFinding.Inspection seen = lines.inspect(lines.work(0) < COSTLY_LINE ? LINES : FEW_LINES);
        Candidate candidate = Candidate.of(
                closedForm.orElse(lines.countedAs(seen)),
                seen.turning() > RARE_TURNING ? Candidate.Variance.TURNING_POINTS : Candidate.Variance.FINITE);
        if (closedForm.isEmpty() && seen.tooRough()) {
            return candidate.with(new Verdict.RuledOut("the output is too rough to follow along it"));
        }
        return closedForm.isEmpty() && seen.lost() > Tally.NEGLIGIBLE
                ? candidate.with(Verdict.RuledOut.flat(seen.lost()))
                : candidate;
    }
}
