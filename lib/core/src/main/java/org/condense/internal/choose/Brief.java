package org.condense.internal.choose;

import java.util.Arrays;
import java.util.Optional;
import org.condense.internal.math.Range;
import org.condense.internal.model.Spec;
import org.condense.internal.run.Goal;
import org.condense.internal.run.Size;
import org.condense.internal.run.Subject;
import org.condense.internal.run.Where;
import org.condense.internal.space.Roughness;
import org.condense.internal.survey.Survey;

/**
 * What an estimator is being chosen for.
 *
 * @param watched where a candidate must lose no probability
 * @param judged where the pilots compare the candidates' integrated variance
 * @param focus the points, perhaps none, where relative accuracy matters too
 * @param negligible a relative error that is small beside what the run will reach; 0 for a smooth model, which may reach any
 */
@SuppressWarnings("ArrayRecordComponent")
public record Brief(
        Subject.Simulation subject, Survey survey, Range watched, Range judged, double[] focus, double negligible) {
    /** Lost probability counts this far beyond the points, in spreads of the output. */
    private static final double MARGIN = 0.01;

    /** An error of this part of the tolerance adds 2% to one that meets it. */
    private static final double SMALL_PART = 5;

    /** Returns the brief for a table at these points. Its pilots run where the user looks. */
    public static Brief of(Subject.Simulation subject, Survey survey, Goal goal) {
        Where where = goal.settings().where();
        double[] x = goal.x();
        Range central = survey.range();
        Optional<Range> common =
                where instanceof Where.Over over ? over.range().overlap(central) : Optional.of(central);
        Range watched =
                where instanceof Where.Over ? Range.around(x) : Range.around(x).union(central);
        Size size = goal.settings().size();
        double tolerance = (size instanceof Size.ToTolerance asked ? asked : Size.DEFAULT).share();
        return new Brief(
                subject,
                survey,
                watched.widened(MARGIN * survey.scale()),
                common.orElse(central),
                where instanceof Where.At || common.isEmpty()
                        ? Arrays.stream(x).filter(goal::isOwn).toArray()
                        : new double[0],
                goal.resolution().roughness() == Roughness.SMOOTH ? 0 : tolerance / SMALL_PART);
    }

    Spec spec() {
        return subject.spec();
    }
}
