package org.condense.internal.estimate;

import java.util.List;
import java.util.Optional;
import org.condense.internal.line.RootFinding;
import org.condense.internal.query.Answers;
import org.condense.internal.query.CauseQuery;
import org.condense.internal.query.Point;
import org.condense.internal.query.Quantile;
import org.condense.internal.query.ShortfallQuery;
import org.condense.internal.query.Warning;
import org.condense.internal.result.Stat;
import org.condense.internal.run.Run;
import org.condense.internal.run.Settings;
import org.condense.pipeline.Estimator;

/** The findings of an {@link Estimation}, which answers a later question by simulating again. */
public record Simulated(Answers answers, Account account, Tables tables) implements Findings {
    public static Simulated run(Settings settings) {
        Estimation.Outcome outcome = Estimation.run(settings);
        Answers answers = outcome.answers();
        Run run = answers.basis().run();
        return new Simulated(
                answers,
                new Account(
                        run.sampler().estimator().name()
                                + (answers.usesRegions() ? ", with the tails from their regions" : ""),
                        run.unbiased(),
                        run.sampler().randomization().points().name(),
                        run.sampler().n(),
                        run.sampler().replications(),
                        run.readings().integratedVariance(),
                        answers.stopping(),
                        outcome.candidates()),
                new Tables(
                        answers.x(),
                        answers.rows(),
                        answers.quantiles().stream().map(Quantile::value).toList(),
                        answers.shortfalls().stream()
                                .map(ShortfallQuery.Shortfall::value)
                                .toList(),
                        answers.atoms().values(),
                        answers.atoms().probabilities()));
    }

    @Override
    public Settings settings() {
        return answers.basis().settings();
    }

    @Override
    public Estimator estimator() {
        Estimator used = answers.basis().run().sampler().estimator();
        return used instanceof RootFinding lines ? lines.forAnyPoints() : used;
    }

    @Override
    public List<Warning> warnings() {
        return answers.warnings();
    }

    @Override
    public Stat density(double x) {
        return answers.points().density(x);
    }

    @Override
    public Point.Tails tails(double x) {
        return answers.points().tails(x);
    }

    @Override
    public Stat quantile(double p) {
        return answers.quantile(p).value();
    }

    @Override
    public Stat shortfall(double p) {
        return answers.shortfall(p);
    }

    @Override
    public Optional<Stat> mean() {
        return answers.moments().mean();
    }

    @Override
    public Optional<Stat> standardDeviation() {
        return answers.moments().standardDeviation();
    }

    @Override
    public Optional<Stat> skewness() {
        return answers.moments().skewness();
    }

    @Override
    public List<CauseQuery.Cause> causes() {
        return answers.causes();
    }

    @Override
    public List<CauseQuery.Cause> causes(double x) {
        return new CauseQuery(answers.basis()).at(x);
    }
}
