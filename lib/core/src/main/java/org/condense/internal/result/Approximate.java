package org.condense.internal.result;

import org.condense.pipeline.Estimator;

/** An estimator whose terms may be approximated. All replications share that error, so it is added to theirs. */
public interface Approximate {
    /** Returns the error of a density or a tail, as a share of itself. */
    double accuracy();

    /** Returns the accuracy of any estimator: 0 unless it approximates. */
    static double accuracyOf(Estimator estimator) {
        return estimator instanceof Approximate own ? own.accuracy() : 0;
    }
}
