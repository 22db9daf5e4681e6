package org.condense.bench.trust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.condense.Columns;
import org.condense.Condense;
import org.condense.Estimate;
import org.condense.Value;
import org.condense.bench.trust.Sketch.Problem;
import org.condense.internal.math.Hash;
import org.condense.pipeline.Runner;

/**
 * One random model, with Condense's answers beside the exact ones.
 *
 * @param warned whether Condense cast doubt on any of its answers
 */
record Trial(
        String family,
        int number,
        String text,
        List<Answer> answers,
        List<String> warnings,
        boolean warned,
        double seconds) {
    /** One model in four is asked after a table of the default range, of which one row is checked too. */
    private static final int TABLES = 4;

    /** One model in three has default settings. The others have n = 64 to 512, at which error bars are harder to get right. */
    private static final int DEFAULTS = 3;

    /** One in three of those names its quantile in the settings, which gives it more work than a later question gets. */
    private static final int LONE = 9;

    /** What is asked. */
    enum Question {
        DENSITY,
        CDF,
        QUANTILE,
        SHORTFALL,
        MEAN,
        ROW_DENSITY,
        ROW_CDF
    }

    /** An answer, and the size by which "exact" is judged. */
    record Answer(Question question, Value value, double truth, double size) {
        /** The truth is good to about 1e-9, so an error below this share says nothing of an interval. */
        private static final double EXACT = 1e-7;

        double error() {
            return Math.abs(value.value() - truth);
        }

        boolean isExact() {
            return error() <= EXACT * size + 4 * Math.ulp(truth);
        }

        boolean covers() {
            return value.low() <= truth && truth <= value.high();
        }

        /** Returns the error in standard errors. */
        double score() {
            return isExact() ? 0 : error() / value.standardError();
        }
    }

    /** Draws the model with this number from a family, and asks it under a seed of its own. */
    static Trial of(String family, Function<Sketch, Problem> maker, int number) {
        long seed = Hash.of(family.hashCode(), number);
        Sketch sketch = new Sketch(seed);
        Problem problem = maker.apply(sketch);
        Truth truth = problem.truth();
        boolean lower = problem.side() == Sketch.Side.LOWER;
        double p = lower ? sketch.tail : 1 - sketch.tail;
        double x = truth.quantile(p);
        double spread = truth.quantile(0.9) - truth.quantile(0.1);
        Condense settings = (number % DEFAULTS == 0
                        ? problem.settings()
                        : problem.settings().n(1L << sketch.between(6, 9)))
                .seed(seed)
                .runner(Runner.threads(1));
        long start = System.nanoTime();
        boolean tabled = number % TABLES == 0;
        Condense asked = number % LONE == 0 ? settings.quantiles(p) : settings;
        Estimate estimate = (tabled ? asked : asked.at(x)).density();
        int row = tabled ? sketch.between(0, estimate.table().rowCount() - 1) : 0;
        Value density = tabled ? estimate.density(x) : cell(estimate, "density", 0);
        Value tail = !tabled
                ? cell(estimate, lower ? "cdf" : "survival", 0)
                : lower ? estimate.cdf(x) : estimate.survival(x);
        Value quantile = estimate.quantile(p);
        Optional<Value> shortfall =
                problem.hasMean() ? Optional.of(estimate.shortfall(1 - sketch.tail)) : Optional.empty();
        Optional<Value> mean = estimate.mean();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (mean.isPresent() != problem.hasMean()) {
            throw new IllegalStateException(
                    "the mean is " + (mean.isPresent() ? "given" : "withheld") + ": " + estimate.warnings());
        }

        List<Answer> answers = new ArrayList<>();
        double beyond = (lower ? truth.below() : truth.above()).applyAsDouble(x);
        answers.add(new Answer(Question.DENSITY, density, truth.density(x), truth.density(x)));
        answers.add(new Answer(Question.CDF, tail, beyond, beyond));
        answers.add(
                new Answer(Question.QUANTILE, quantile, x, Math.min(Math.abs(x) + spread, beyond / truth.density(x))));
        shortfall.ifPresent(value -> {
            double exact = truth.shortfall(1 - sketch.tail);
            answers.add(new Answer(Question.SHORTFALL, value, exact, exact - truth.quantile(1 - sketch.tail)));
        });
        mean.ifPresent(value -> answers.add(new Answer(Question.MEAN, value, truth.mean(), spread)));
        double at = estimate.table().numbers("x")[row];
        if (tabled && Arrays.stream(estimate.atoms().numbers("x")).noneMatch(atom -> atom == at)) {
            answers.add(
                    new Answer(Question.ROW_DENSITY, cell(estimate, "density", row), truth.density(at), 1 / spread));
            answers.add(new Answer(
                    Question.ROW_CDF, cell(estimate, "cdf", row), truth.below().applyAsDouble(at), 0.01));
        }
        // The notices of atoms, of rows with wide error bars, and of a mean that is rightly withheld excuse no wrong
        // answer.
        int notices = (estimate.atoms().rowCount() > 0 ? 1 : 0)
                + (hasRoughRow(estimate.table()) ? 1 : 0)
                + (problem.hasMean() ? 0 : 2);
        String text = problem.text() + "\n# seed " + seed + ", p = " + p + ", x = " + x + ", row at " + at + ", by "
                + estimate.method();
        return new Trial(
                family,
                number,
                text,
                answers,
                estimate.warnings(),
                estimate.warnings().size() > notices,
                seconds);
    }

    private static boolean hasRoughRow(Columns table) {
        double[] cdf = table.numbers("cdf");
        double[] survival = table.numbers("survival");
        double[] errors = table.numbers("cdf_se");
        return IntStream.range(0, cdf.length)
                .anyMatch(k -> Math.min(cdf[k], survival[k]) > 0 && errors[k] > Math.min(cdf[k], survival[k]) / 4);
    }

    private static Value cell(Estimate estimate, String column, int row) {
        Columns table = estimate.table();
        return new Value(table.numbers(column)[row], table.numbers(column + "_se")[row], estimate.replications() - 1);
    }
}
