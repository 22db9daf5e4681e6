package org.condense;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.condense.internal.choose.Candidate;
import org.condense.internal.estimate.Findings;
import org.condense.internal.query.CauseQuery;
import org.condense.internal.query.Point;
import org.condense.internal.query.Warning;
import org.condense.internal.result.Stat;
import org.condense.pipeline.BadInputException;
import org.condense.pipeline.Estimator;

/**
 * The estimated distribution of an output. Standard errors belong to the mean of all replications. A question about a
 * single point or probability runs the same replications again, so it is answered without interpolation. Where they
 * cannot vouch for a tail, Condense searches for the regions that feed it, and samples those.
 */
public final class Estimate {
    private final Findings findings;

    Estimate(Findings findings) {
        this.findings = findings;
    }

    static Columns with(Columns table, String value, String error, List<Stat> stats) {
        return table.with(value, stats.stream().mapToDouble(Stat::value).toArray())
                .with(error, stats.stream().mapToDouble(Stat::se).toArray());
    }

    static Columns columns(String title, Map<String, double[]> numbers) {
        Columns table = Columns.titled(title);
        for (Map.Entry<String, double[]> column : numbers.entrySet()) {
            table = table.with(column.getKey(), column.getValue());
        }
        return table;
    }

    /** Returns the output's name. */
    public String name() {
        return findings.settings().subject().name();
    }

    /** Returns the estimator's name, such as {@code cde, hiding E}, and says so if some answers come from regions. */
    public String method() {
        return findings.account().method();
    }

    /**
     * Returns the estimator, so that one that Condense chose can go into a {@link Study}.
     *
     * @throws BadInputException if the estimate has a budget of calls, or comes from given runs
     */
    public Estimator estimator() {
        return findings.estimator();
    }

    /** Returns the point set's name. */
    public String points() {
        return findings.account().points();
    }

    /** Returns whether the density is unbiased, as far as the estimator's conditions could be checked. */
    public boolean unbiased() {
        return findings.account().unbiased();
    }

    /** Returns the number of points in one replication. */
    public long n() {
        return findings.account().n();
    }

    /** Returns the number of replications. */
    public int replications() {
        return findings.account().replications();
    }

    /** Returns the seed. */
    public long seed() {
        return findings.settings().randomization().seed();
    }

    /** Returns the variance of one replication's density, integrated over the evaluation points; NaN for a single one. */
    public double integratedVariance() {
        return findings.account().integratedVariance();
    }

    /** Returns what a reader should know, as sentences. A later question can add to them. */
    public List<String> warnings() {
        return findings.warnings().stream().map(Warning::text).toList();
    }

    /** Returns a sentence that says why n is what it is. */
    public String stopping() {
        return findings.account().stopping();
    }

    /** Returns {@code x, density, density_se} and, if known, {@code cdf, cdf_se, survival, survival_se}. */
    public Columns table() {
        Columns table = with(
                Columns.titled("Distribution of " + name())
                        .with("x", findings.tables().x()),
                "density",
                "density_se",
                column(Point::density));
        if (findings.tables().rows().get(0).tails().isEmpty()) {
            return table;
        }
        return with(
                with(table, "cdf", "cdf_se", column(row -> row.requireTails().cdf())),
                "survival",
                "survival_se",
                column(row -> row.requireTails().survival()));
    }

    /** Returns the pointwise 95% bands: {@code x, density, density_low, density_high}, and the same for the cdf. */
    public Columns band() {
        double critical = Value.critical(replications() - 1);
        Columns table = table();
        Columns band = Columns.titled("95% bands of " + name())
                .with("x", findings.tables().x());
        for (String curve : table.names().contains("cdf") ? List.of("density", "cdf") : List.of("density")) {
            double[] values = table.numbers(curve);
            double[] errors = table.numbers(curve + "_se");
            double ceiling = curve.equals("cdf") ? 1 : Double.POSITIVE_INFINITY;
            band = band.with(curve, values)
                    .with(
                            curve + "_low",
                            IntStream.range(0, findings.tables().x().length)
                                    .mapToDouble(k -> Math.max(
                                            values[k] < 0 ? Double.NEGATIVE_INFINITY : 0,
                                            values[k] - critical * errors[k]))
                                    .toArray())
                    .with(
                            curve + "_high",
                            IntStream.range(0, findings.tables().x().length)
                                    .mapToDouble(k -> Math.min(ceiling, values[k] + critical * errors[k]))
                                    .toArray());
        }
        return band;
    }

    /**
     * Returns {@code p, value, se, shortfall, shortfall_se}. A shortfall that may not exist is NaN, with a warning. From
     * stored runs, the column {@code reach} says whether each is {@code extrapolated}.
     */
    public Columns quantiles() {
        Columns table = Columns.titled("Quantiles of " + name())
                .with("p", findings.settings().quantiles());
        List<Stat> values = findings.tables().quantiles();
        List<Stat> shortfalls = findings.tables().shortfalls().isEmpty()
                ? Collections.nCopies(values.size(), new Stat(Double.NaN, Double.NaN))
                : findings.tables().shortfalls();
        Columns numbers = with(with(table, "value", "se", values), "shortfall", "shortfall_se", shortfalls);
        return findings.reach().map(reach -> numbers.with("reach", reach)).orElse(numbers);
    }

    /** Returns the values that have a probability of their own: {@code x, probability, probability_se}. */
    public Columns atoms() {
        Columns table =
                Columns.titled("Atoms of " + name()).with("x", findings.tables().atoms());
        return with(table, "probability", "probability_se", findings.tables().atomProbabilities());
    }

    /**
     * Returns the stored runs, which {@link Condense#runs} takes back: {@code run}, the inputs, and last the output, which is
     * NaN for a failed run. Without {@link Condense#calls} or given runs, none are stored and the table is empty.
     */
    public Columns runs() {
        return columns("Runs of " + name(), findings.runs());
    }

    /** Returns what Condense tried, if it chose the estimator: {@code candidate, pilot_iv, work, verdict}. */
    public Columns candidates() {
        return Columns.titled("Candidates")
                .with(
                        "candidate",
                        findings.account().candidates().stream()
                                .map(Candidate::name)
                                .toList())
                .with("pilot_iv", trials(Candidate.Trial::variance))
                .with("work", trials(trial -> Math.rint(trial.work())))
                .with(
                        "verdict",
                        findings.account().candidates().stream()
                                .map(Candidate::outcome)
                                .toList());
    }

    private double[] trials(Function<Candidate.Trial, Double> figure) {
        return findings.account().candidates().stream()
                .mapToDouble(candidate -> candidate.trial().map(figure).orElse(Double.NaN))
                .toArray();
    }

    /**
     * Returns the density at a point.
     *
     * @throws BadInputException if the point is not finite, or the estimator is unbiased in its range but not there
     */
    public Value density(double point) {
        return value(findings.density(point));
    }

    /**
     * Returns P[X ≤ point].
     *
     * @throws BadInputException if the point is not finite, or the estimator gives only a density
     */
    public Value cdf(double point) {
        return value(findings.tails(point).cdf());
    }

    /**
     * Returns P[X &gt; point], which keeps its relative accuracy when it is small.
     *
     * @throws BadInputException if the point is not finite, or the estimator gives only a density
     */
    public Value survival(double point) {
        return value(findings.tails(point).survival());
    }

    /**
     * Returns the least value whose cdf is at least p.
     *
     * @throws BadInputException unless p is between 0 and 1, and the estimator gives a cdf that reaches it
     */
    public Value quantile(double p) {
        return value(findings.quantile(p));
    }

    /**
     * Returns the expected shortfall: the mean of the worst 1 - p of the outputs, of which an atom gives only its part.
     *
     * @throws BadInputException if the quantile is refused, or the tail is so heavy that the shortfall may not exist
     */
    public Value shortfall(double p) {
        return value(findings.shortfall(p));
    }

    /** Returns the mean, unless it may not exist or the estimator has no model. */
    public Optional<Value> mean() {
        return findings.mean().map(this::value);
    }

    /** Returns the standard deviation, unless it may not exist or the estimator has no model. */
    public Optional<Value> standardDeviation() {
        return findings.standardDeviation().map(this::value);
    }

    /** Returns the skewness, unless it may not exist, the output is constant or the estimator has no model. */
    public Optional<Value> skewness() {
        return findings.skewness().map(this::value);
    }

    /** Returns {@link #causes(double)} for the far tails that the settings asked about, by points or by quantiles. */
    public Columns causes() {
        return table(findings.causes());
    }

    /**
     * Returns the ways in which the smaller tail at a point comes about, the largest first: {@code tail, share, share_se,
     * drivers}, and then a column for each input with its value at the cause's most likely point. An input that has the
     * name of one of the first four is listed as {@code input NAME}.
     *
     * @throws BadInputException if the point is not finite, or the estimator has no model
     */
    public Columns causes(double point) {
        return table(findings.causes(point));
    }

    private Columns table(List<CauseQuery.Cause> causes) {
        Columns table = Columns.titled("Causes")
                .with("tail", causes.stream().map(CauseQuery.Cause::event).toList());
        table = with(
                        table,
                        "share",
                        "share_se",
                        causes.stream().map(CauseQuery.Cause::share).toList())
                .with("drivers", causes.stream().map(CauseQuery.Cause::drivers).toList());
        List<String> taken = table.names();
        List<String> inputs = causes.isEmpty()
                ? List.of()
                : findings.settings().subject().model().orElseThrow().names();
        for (int j = 0; j < inputs.size(); j++) {
            int input = j;
            table = table.with(
                    (taken.contains(inputs.get(j)) ? "input " : "") + inputs.get(j),
                    causes.stream().mapToDouble(cause -> cause.inputs()[input]).toArray());
        }
        return table;
    }

    private List<Stat> column(Function<Point, Stat> reading) {
        return findings.tables().rows().stream().map(reading).toList();
    }

    private Value value(Stat stat) {
        return new Value(stat.value(), stat.se(), replications() - 1);
    }

    @Override
    public String toString() {
        String summary = name() + " by " + method() + (unbiased() ? " (unbiased)" : " (biased)") + ", " + replications()
                + " replications of " + n() + " " + points() + " points. " + stopping();
        return Stream.concat(Stream.of(summary), warnings().stream()).collect(Collectors.joining("\n"));
    }
}
