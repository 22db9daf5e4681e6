package org.condense.internal.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.condense.internal.choose.Candidate;
import org.condense.internal.query.CauseQuery;
import org.condense.internal.query.Point;
import org.condense.internal.query.Warning;
import org.condense.internal.result.Stat;
import org.condense.internal.run.Settings;
import org.condense.pipeline.Estimator;

/** What an estimate knows, and the later questions that it can answer. */
public interface Findings {
    /** How the answers were obtained. */
    record Account(
            String method,
            boolean unbiased,
            String points,
            long n,
            int replications,
            double integratedVariance,
            String stopping,
            List<Candidate> candidates) {}

    /**
     * The answers to what the settings asked.
     *
     * @param shortfalls one for each quantile, or none if they may not exist
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Tables(
            double[] x,
            List<Point> rows,
            List<Stat> quantiles,
            List<Stat> shortfalls,
            double[] atoms,
            List<Stat> atomProbabilities) {}

    Settings settings();

    Account account();

    Tables tables();

    /** Returns the runs that were stored, by columns, or no columns if none were. */
    default Map<String, double[]> runs() {
        return Map.of();
    }

    /** Returns what each quantile of the tables rests on, if there are stored runs for it to lie beyond. */
    default Optional<List<String>> reach() {
        return Optional.empty();
    }

    Estimator estimator();

    List<Warning> warnings();

    Stat density(double x);

    Point.Tails tails(double x);

    Stat quantile(double p);

    Stat shortfall(double p);

    Optional<Stat> mean();

    Optional<Stat> standardDeviation();

    Optional<Stat> skewness();

    /** Returns the causes of the far tails that the settings asked about. */
    List<CauseQuery.Cause> causes();

    List<CauseQuery.Cause> causes(double x);
}
