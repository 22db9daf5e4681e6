package org.condense.internal.calls;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.condense.internal.estimate.Findings;
import org.condense.internal.math.Range;
import org.condense.internal.query.CauseQuery;
import org.condense.internal.query.Point;
import org.condense.internal.query.QuantileQuery;
import org.condense.internal.query.Warning;
import org.condense.internal.result.Stat;
import org.condense.internal.run.Approach;
import org.condense.internal.run.Settings;
import org.condense.internal.run.Where;
import org.condense.internal.survey.Side;
import org.condense.internal.survey.TailIndex;
import org.condense.internal.text.Numbers;
import org.condense.pipeline.BadInputException;
import org.condense.pipeline.Estimator;
import org.condense.points.Points;

/** The findings from stored runs. No question calls the simulator again. */
public final class Stored implements Findings {
    /** A tail's index is known only roughly, so a moment is withheld up to this much above its order. */
    private static final double MARGIN = 0.2;

    private final Settings settings;
    private final Folds folds;
    private final Densities densities;
    private final Probabilities probabilities;
    private final Set<Warning> warnings = Collections.synchronizedSet(new LinkedHashSet<>());

    /** The density's highest value over the central range. */
    private final double peak;

    private Account account;
    private Tables tables;

    private Stored(Settings settings, Folds folds, Densities densities, double peak) {
        this.settings = settings;
        this.folds = folds;
        this.densities = densities;
        this.peak = peak;
        probabilities = new Probabilities(folds);
    }

    /** Fits the runs, and answers what the settings ask. */
    static Stored of(Settings settings, Results results) {
        Folds folds = Folds.of(results, settings.approach().family() != Approach.Family.KDE);
        double peak = Arrays.stream(new Where.Central().x(Optional.of(folds.survey())))
                .map(x -> folds.pooled(fold -> fold.density(x, folds.forDensity()))
                        .value())
                .max()
                .orElseThrow();
        Stored stored = new Stored(settings, folds, Densities.of(folds, settings.randomization()), peak);
        stored.warnOfRuns();
        stored.answer(settings.where().x(Optional.of(folds.survey())));
        return stored;
    }

    private void warnOfRuns() {
        Results results = folds.results();
        if (folds.survey().continuous().length > 0) {
            warnings.add(Remarks.biased());
        }
        if (results.failedShare() > 0) {
            warnings.add(Remarks.failed(results));
        }
        warnings.addAll(results.remarks());
        for (Side side : Side.values()) {
            if (!hasMoment(side, 2)) {
                warnings.add(Remarks.heavy(side, TailIndex.of(folds.survey(), side), hasMoment(side, 1)));
            }
        }
    }

    private void answer(double[] x) {
        List<Stat> shown = densities.at(x);
        Stat[] cdfs = Arrays.stream(x).mapToObj(this::cdf).toArray(Stat[]::new);
        // Between a run and its prediction the cdf can dip, by less than its error. A table must not.
        double highest = 0;
        for (int k : IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> x[k]))
                .toList()) {
            highest = Math.max(highest, cdfs[k].value());
            cdfs[k] = new Stat(highest, cdfs[k].se());
        }
        double[] p = settings.quantiles();
        double[] atoms = folds.survey().atoms().values();
        tables = new Tables(
                x,
                IntStream.range(0, x.length)
                        .mapToObj(k -> new Point(withBias(shown.get(k), x[k]), Optional.of(tails(cdfs[k])), false))
                        .toList(),
                Arrays.stream(p).mapToObj(this::quantile).toList(),
                hasMoment(Side.UPPER, 1)
                        ? Arrays.stream(p).mapToObj(this::shortfall).toList()
                        : List.of(),
                atoms,
                Arrays.stream(atoms).mapToObj(probabilities::atom).toList());
        if (atoms.length > 0) {
            warnings.add(Remarks.atoms(
                    tables.atomProbabilities().stream().mapToDouble(Stat::value).sum()));
        }
        double width = Range.around(x).width();
        double variance =
                shown.stream().mapToDouble(own -> own.se() * own.se()).average().orElseThrow();
        account = new Account(
                densities.method(),
                folds.survey().continuous().length == 0,
                Points.sobol().name(),
                folds.results().design().size() / Design.REPLICATIONS,
                folds.all().size(),
                width > 0 ? width * variance * folds.all().size() : Double.NaN,
                Remarks.stopping(folds),
                List.of());
    }

    private Stat withBias(Stat shown, double x) {
        return probabilities.allowing(shown.widened(densities.bias(x)), peak);
    }

    private Stat cdf(double x) {
        if (!Range.around(folds.survey().sorted()).contains(x) && folds.survey().continuous().length > 0) {
            warnings.add(Remarks.beyondRuns(folds.runs()));
        }
        return probabilities.cdf(x);
    }

    private static Point.Tails tails(Stat cdf) {
        return new Point.Tails(cdf, cdf.complement());
    }

    @Override
    public Point.Tails tails(double x) {
        return tails(cdf(Numbers.finite("the point", x)));
    }

    private boolean hasMoment(Side side, int order) {
        return TailIndex.of(folds.survey(), side) > order + MARGIN;
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Account account() {
        return account;
    }

    @Override
    public Tables tables() {
        return tables;
    }

    @Override
    public Map<String, double[]> runs() {
        return folds.results().table();
    }

    @Override
    public Optional<List<String>> reach() {
        return Optional.of(Arrays.stream(settings.quantiles())
                .mapToObj(p -> probabilities.isExtrapolated(p) ? "extrapolated" : "within the runs")
                .toList());
    }

    @Override
    public Estimator estimator() {
        throw new BadInputException("an estimate from stored runs has no estimator that could be run again");
    }

    @Override
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public Stat density(double x) {
        return withBias(densities.at(Numbers.finite("the point", x)).get(0), x);
    }

    @Override
    public Stat quantile(double p) {
        warnOf(QuantileQuery.probability(p));
        return probabilities.quantile(p);
    }

    @Override
    public Stat shortfall(double p) {
        warnOf(QuantileQuery.probability(p));
        if (!hasMoment(Side.UPPER, 1)) {
            throw new BadInputException(Remarks.heavy(Side.UPPER, TailIndex.of(folds.survey(), Side.UPPER), false)
                    .text());
        }
        return probabilities.shortfall(p);
    }

    private void warnOf(double p) {
        if (probabilities.isExtrapolated(p)) {
            warnings.add(Remarks.extrapolated(p, folds.runs()));
        }
        if (folds.results().failedShare() > 0) {
            warnings.add(Remarks.bounds(p, probabilities.bounds(p)));
        }
    }

    @Override
    public Optional<Stat> mean() {
        return ifDefined(1, probabilities::mean);
    }

    @Override
    public Optional<Stat> standardDeviation() {
        return ifDefined(2, probabilities::standardDeviation);
    }

    @Override
    public Optional<Stat> skewness() {
        return ifDefined(3, probabilities::skewness);
    }

    private Optional<Stat> ifDefined(int order, Supplier<Stat> moment) {
        return hasMoment(Side.LOWER, order) && hasMoment(Side.UPPER, order)
                ? Optional.of(moment.get()).filter(stat -> Double.isFinite(stat.value() + stat.se()))
                : Optional.empty();
    }

    @Override
    public List<CauseQuery.Cause> causes() {
        return List.of();
    }

    @Override
    public List<CauseQuery.Cause> causes(double x) {
        throw new BadInputException("the causes of a tail are found by a search, which stored runs do not allow");
    }
}
