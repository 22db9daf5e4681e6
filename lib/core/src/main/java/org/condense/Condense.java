package org.condense;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.condense.internal.calls.Design;
import org.condense.internal.calls.Emulation;
import org.condense.internal.calls.Pace;
import org.condense.internal.calls.Rationing;
import org.condense.internal.estimate.Simulated;
import org.condense.internal.estimator.Data;
import org.condense.internal.math.Range;
import org.condense.internal.query.QuantileQuery;
import org.condense.internal.result.Randomization;
import org.condense.internal.run.Approach;
import org.condense.internal.run.DefaultPoints;
import org.condense.internal.run.Settings;
import org.condense.internal.run.Size;
import org.condense.internal.run.Subject;
import org.condense.internal.run.Where;
import org.condense.internal.text.Numbers;
import org.condense.pipeline.BadInputException;
import org.condense.pipeline.Estimator;
import org.condense.pipeline.Limits;
import org.condense.pipeline.PointSet;
import org.condense.pipeline.Runner;

/**
 * The way in: {@code Condense.density(model)} chooses everything, and {@code Condense.of(model)} takes settings first.
 * Each setting returns a new object.
 *
 * <pre>{@code
 * Estimate estimate = Condense.of(model).hiding("E").n(1 << 14).density();
 * }</pre>
 */
public final class Condense {
    /** The seed of every run that is not given one. */
    public static final long DEFAULT_SEED = 1;

    private final Settings settings;

    private Condense(Settings settings) {
        this.settings = settings;
    }

    /**
     * Returns the distribution of a model's output, by the method that Condense finds best.
     *
     * @throws BadInputException if the model fails or is undefined on a noticeable share of its inputs, or the method
     *     asked for does not apply to it
     */
    public static Estimate density(Model model) {
        return of(model).density();
    }

    /**
     * Returns the distribution of a network's output, by the method that Condense finds best.
     *
     * @throws BadInputException if the model fails or is undefined on a noticeable share of its inputs, or the method
     *     asked for does not apply to it
     */
    public static Estimate density(Network network) {
        return of(network).density();
    }

    /** Returns the default settings for a model. */
    public static Condense of(Model model) {
        return of(new Subject.Simulation(model.spec(), Optional.empty()));
    }

    /** Returns the default settings for a network, whose cuts are then candidates too. */
    public static Condense of(Network network) {
        return of(new Subject.Simulation(network.net().spec(), Optional.of(network.net())));
    }

    /** Returns the default settings for an estimator. One that is not derived from a model needs a range or points. */
    public static Condense of(Estimator estimator) {
        return of(new Subject.Given(Objects.requireNonNull(estimator)));
    }

    private static Condense of(Subject subject) {
        Randomization usual = new Randomization(
                new DefaultPoints(), Randomization.USUAL_REPLICATIONS, DEFAULT_SEED, Runner.threads());
        return new Condense(
                new Settings(subject, Approach.FREE, new Where.Central(), new double[0], Size.DEFAULT, usual));
    }

    /**
     * Returns the default settings for the KDE of a sample of independent values.
     *
     * @throws BadInputException if there are fewer than two values, or one is not finite or lies outside the bounds
     */
    public static Condense ofSample(double[] values) {
        return ofSample(values, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * Returns the default settings for the KDE of a sample, corrected at the support's bounds; either may be
     * infinite.
     *
     * @throws BadInputException if there are fewer than two values, or one is not finite or lies outside the bounds
     */
    public static Condense ofSample(double[] values, double lower, double upper) {
        return ofSample("x", values, lower, upper);
    }

    /**
     * Returns the same for a sample with a name, which tables and charts show.
     *
     * @throws BadInputException if there are fewer than two values, or one is not finite or lies outside the bounds
     */
    public static Condense ofSample(String name, double[] values, double lower, double upper) {
        Data data = new Data(values);
        for (double value : values) {
            if (!(value >= lower && value <= upper)) {
                throw new BadInputException("the sample holds " + Numbers.plain(value) + ", outside its bounds "
                        + Numbers.plain(lower) + " and " + Numbers.plain(upper));
            }
        }
        Settings usual = of(new Subject.Sample(Objects.requireNonNull(name), data, new Range(lower, upper))).settings;
        return new Condense(usual.with(new Size.Fixed(data.batchSize()))
                .with(usual.randomization().withPoints(data).withReplications(data.batches())));
    }

    /**
     * Sets the range of the 101 evaluation points. By default it holds the central 99.8%.
     *
     * @throws BadInputException unless both ends are finite and in increasing order
     */
    public Condense over(double from, double to) {
        Numbers.interval("the range", from, to);
        return new Condense(settings.with(new Where.Over(new Range(from, to))));
    }

    /**
     * Sets the evaluation points themselves, in place of a range.
     *
     * @throws BadInputException if a point is not finite, or there are none or more than {@link
     *     Limits#EVALUATION_POINTS}
     */
    public Condense at(double... x) {
        Limits.within("the number of evaluation points", x.length, 1, Limits.EVALUATION_POINTS);
        double[] points = Arrays.stream(x)
                .map(point -> Numbers.finite("an evaluation point", point))
                .toArray();
        return new Condense(settings.with(new Where.At(points)));
    }

    /**
     * Sets the probabilities whose quantiles and shortfalls {@link Estimate#quantiles()} lists.
     *
     * @throws BadInputException unless each lies between 0 and 1, and there are at most {@link Limits#QUANTILES}
     */
    public Condense quantiles(double... p) {
        Limits.within("the number of quantiles", p.length, 0, Limits.QUANTILES);
        return new Condense(settings.withQuantiles(
                Arrays.stream(p).map(QuantileQuery::probability).toArray()));
    }

    /**
     * Sets the family of estimators.
     *
     * @throws BadInputException if the family needs a model and there is none, or hides nothing and an input was
     *     named
     */
    public Condense method(Method method) {
        Approach.Family family = Approach.Family.valueOf(method.name());
        Subject subject = settings.subject();
        if (subject instanceof Subject.Given || (subject instanceof Subject.Sample && !family.servesSamples())) {
            throw new BadInputException("the method " + family + " needs a model or a network");
        }
        return new Condense(
                settings.with(new Approach(family, settings.approach().hidden())));
    }

    /**
     * Sets the input to hide, or for GLR the one to differentiate in.
     *
     * @throws BadInputException unless a model or a network has a continuous input of this name, and the method can
     *     hide it
     */
    public Condense hiding(String input) {
        OptionalInt hidden =
                OptionalInt.of(rationed("hiding an input").simulation().spec().continuous(input));
        return new Condense(settings.with(new Approach(settings.approach().family(), hidden)));
    }

    /**
     * Sets the point set. The default is {@link org.condense.points.Points#sobol()}, but if Condense chooses the estimator
     * for a smooth formula of few inputs, it may take {@link org.condense.points.Points#lattice()}.
     *
     * @throws BadInputException for a given sample
     */
    public Condense points(PointSet points) {
        return new Condense(simulated().with(settings.randomization().withPoints(Objects.requireNonNull(points))));
    }

    /**
     * Fixes the number of points in each replication, in place of a tolerance. Nets and lattices round it up to 2^m.
     *
     * @throws BadInputException if n is under 1 or above {@link Limits#POINTS}, or for a given sample
     */
    public Condense n(long n) {
        return new Condense(simulated().with(new Size.Fixed(Limits.within("n", n, 1, Limits.POINTS))));
    }

    /**
     * Lets n double until every standard error of the density is under this share of its peak, or the work allowed is
     * spent. The default is 1e-4; setting a tolerance allows 50 times the default work.
     *
     * @throws BadInputException unless the share is positive, or for a given sample
     */
    public Condense tolerance(double share) {
        return new Condense(simulated().with(Size.ToTolerance.asked(Numbers.positive("the tolerance", share))));
    }

    /**
     * Sets the number of independent replications behind the standard errors. The default is 16.
     *
     * @throws BadInputException if it is under 2 or above {@link Limits#REPLICATIONS}, or for a given sample
     */
    public Condense replications(int count) {
        Limits.within("the number of replications", count, 2, Limits.REPLICATIONS);
        return new Condense(simulated().with(settings.randomization().withReplications(count)));
    }

    /**
     * Sets a budget: an estimate never calls the model's function more often than this, whatever it is asked later. The
     * runs of {@link #design()} are made once and stored, and a call that fails costs only its own run. With tens of
     * millions of calls, conditioning is used as without a budget.
     *
     * @throws BadInputException if there are fewer than 32, or the settings have no model or network
     */
    public Condense calls(long calls) {
        Subject.Rationed before = rationed("a budget of calls");
        Limits.within("the number of calls", calls, Design.FEWEST, Long.MAX_VALUE);
        return new Condense(
                settings.with(new Subject.Rationed(before.simulation(), OptionalLong.of(calls), before.returned())));
    }

    /**
     * Returns the runs that {@link #calls} allows, for any program to make: {@code run}, and a column for each input. Their
     * number is a multiple of 8. A larger design with the same seed starts with the same runs.
     *
     * @throws BadInputException unless a number of calls is set
     */
    public Columns design() {
        Design design = Rationing.design(settings, rationed("a design"));
        return Estimate.columns("Design of " + design.size() + " runs", design.table());
    }

    /**
     * Takes the results from a table in place of any call: the rows of a {@link #design()} with the same seed, in any order,
     * and a column of results. A result that is not finite marks a failed run. Unless {@link #calls} says how many runs the
     * design has, the highest number in the table does.
     *
     * @throws BadInputException if the settings have no model or network. Inputs that are not the design's are refused when
     *     the estimate is made
     */
    public Condense runs(Columns table, String column) {
        Subject.Rationed before = rationed("a table of runs");
        Map<String, double[]> numbers = new LinkedHashMap<>();
        table.names().stream().filter(table::isNumeric).forEach(name -> numbers.put(name, table.numbers(name)));
        Subject.Rationed.Returned returned = new Subject.Rationed.Returned(numbers, Objects.requireNonNull(column));
        return new Condense(
                settings.with(new Subject.Rationed(before.simulation(), before.calls(), Optional.of(returned))));
    }

    /** Sets the seed. The same seed gives the same digits, whatever the runner. */
    public Condense seed(long seed) {
        return new Condense(settings.with(settings.randomization().withSeed(seed)));
    }

    /** Sets where the replications run. The default is one thread for each processor. */
    public Condense runner(Runner runner) {
        return new Condense(settings.with(settings.randomization().withRunner(Objects.requireNonNull(runner))));
    }

    /**
     * Runs the estimator.
     *
     * @throws BadInputException if the model fails or is undefined on a noticeable share of its inputs, or the method
     *     asked for does not apply to it
     */
    public Estimate density() {
        if (settings.subject() instanceof Subject.Rationed rationed) {
            return new Estimate(Rationing.run(settings, rationed));
        }
        Pace.check(settings);
        return new Estimate(Simulated.run(settings));
    }

    /** Returns the polynomial that stands in for the model, if its calls are rationed. */
    Optional<Emulation> emulation() {
        return settings.subject() instanceof Subject.Rationed rationed
                ? Optional.of(Emulation.of(settings, rationed))
                : Optional.empty();
    }

    /** Returns the settings to an analysis that calls the model freely. */
    Settings settings() {
        if (settings.subject() instanceof Subject.Rationed) {
            throw new BadInputException(
                    "only an estimate and a sensitivity analysis can keep to a budget of calls, or use stored runs");
        }
        return settings;
    }

    /** Returns the model or the network with its budget and its runs so far, or refuses what needs one. */
    private Subject.Rationed rationed(String what) {
        if (settings.subject() instanceof Subject.Simulation model) {
            return new Subject.Rationed(model, OptionalLong.empty(), Optional.empty());
        }
        if (settings.subject() instanceof Subject.Rationed rationed) {
            return rationed;
        }
        throw new BadInputException(what + " needs a model or a network");
    }

    private Settings simulated() {
        if (settings.subject() instanceof Subject.Sample) {
            throw new BadInputException(
                    "a given sample is used as it is: its points, size and replications cannot be set");
        }
        return settings;
    }
}
