package org.condense.internal.model;

import java.util.Optional;
import org.condense.pipeline.Estimator;

/** An estimator that Condense derived, and whose work it can count. */
public interface OfModel extends OfFamily {
    /** The work of a user's scalar code for one sample at one point, counted as in a program. */
    double BY_HAND = 300;

    /** The same for a whole day or cycle of a simulation. */
    double BY_HAND_UNBOUNDED = 1000;

    /** Returns the model, unless the estimator smooths a given sample or mixes several models. */
    Optional<Spec> model();

    /** Returns the input that each coordinate draws, unless the coordinates mix the inputs. */
    Optional<int[]> inputs();

    /** Returns whether nothing is hidden, so that the cdf is a count of plain runs. */
    default boolean counts() {
        return false;
    }

    /** Returns the relative error of terms that are approximated. All replications share it, so it is added to theirs. */
    default double accuracy() {
        return 0;
    }

    /** Returns the work for one sample at this many evaluation points, counted as in a program. */
    double work(int points);

    /** Returns the work of any estimator; one that cannot count its own is taken to run scalar code at each point. */
    static double work(Estimator estimator, int points) {
        if (estimator instanceof OfModel derived) {
            return derived.work(points);
        }
        return (estimator.dimension() == UNBOUNDED ? BY_HAND_UNBOUNDED : BY_HAND) * points;
    }

    /** Returns the accuracy of any estimator; one written by hand is taken to be exact. */
    static double accuracyOf(Estimator estimator) {
        return estimator instanceof OfModel derived ? derived.accuracy() : 0;
    }

    /** Returns the model of any estimator, if it has one. */
    static Optional<Spec> modelOf(Estimator estimator) {
        return estimator instanceof OfModel derived ? derived.model() : Optional.empty();
    }
}
