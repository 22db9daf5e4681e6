package org.condense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import org.condense.pipeline.Estimator;
import org.condense.pipeline.Progress;
import org.condense.pipeline.Replication;
import org.condense.pipeline.Request;
import org.condense.pipeline.Runner;
import org.condense.points.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** What holds for every run: the same digits anywhere, and a clean stop. */
@Isolated
class RunsTest {
    private static final Model BEAM = Fixtures.model("cantilever");

    private static List<String> workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("condense-"))
                .toList();
    }

    @Test
    void aSeedGivesTheSameDigitsOnAnyNumberOfThreads() {
        Condense settings = Condense.of(BEAM).n(2048).quantiles(0.9).seed(7);
        IntFunction<String> digits = threads -> {
            Estimate estimate = settings.runner(Runner.threads(threads)).density();
            return estimate.table() + "\n" + estimate.quantiles();
        };
        assertThat(digits.apply(5))
                .isEqualTo(digits.apply(1))
                .doesNotContain(settings.seed(8).density().table().toString());
    }

    @Test
    void aReplicationSurvivesSerialization() throws IOException, ClassNotFoundException {
        Replication sent = Replication.of(
                ConditionalDensity.along(Fixtures.model("wing"), 1, 0, 1, 0, 0, 0, -1, 2, 1, 0),
                Points.latticeBaker(),
                new Request(new double[] {250}, true, 64, 64),
                1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(sent);
        }
        Replication received =
                (Replication) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(received.run(3).rows()).isDeepEqualTo(sent.run(3).rows());
    }

    @Test
    void aFailingLambdaStopsTheRunWithItsInputs() {
        Model.Builder inputs = Model.builder().input("load", Distributions.normal(2, 1));
        assertThatThrownBy(() -> Condense.density(inputs.output("y", y -> Math.sqrt(y.get("load")))))
                .hasMessageContaining("returned NaN at load = -");
        assertThatThrownBy(() -> Condense.density(inputs.output("y", y -> y.get("lode"))))
                .hasMessageContaining("did you mean load?");
        Estimator failing = ConditionalDensity.of(1, (x, u) -> 1 / (int) (u[0] * 500));
        assertThatThrownBy(() -> Condense.of(failing).at(1).n(1024).density())
                .hasMessageContaining("by zero at x = 1.0, u = [")
                .hasCauseInstanceOf(ArithmeticException.class);
        assertThat(workers()).isEmpty();
    }

    @Test
    void anInterruptEndsTheRunAndItsThreads() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        AtomicReference<Throwable> thrown = new AtomicReference<>();
        Estimator endless = ConditionalDensity.of(1, (x, u) -> {
            started.countDown();
            return 1;
        });
        Thread caller =
                new Thread(() -> Condense.of(endless).over(0, 1).n(1 << 30).density());
        caller.setUncaughtExceptionHandler((thread, failure) -> thrown.set(failure));
        caller.start();
        started.await();
        caller.interrupt();
        caller.join();
        assertThat(thrown.get()).isInstanceOf(CancellationException.class);
        assertThat(workers()).isEmpty();
    }

    @Test
    void nestedWorkShowsOneBarThatNeverGoesBack() {
        List<String> labels = new ArrayList<>();
        List<Double> shown = new ArrayList<>();
        Progress.showWith(label -> {
            labels.add(label);
            return shown::add;
        });
        try {
            Study.of(ConditionalDensity.hiding(BEAM, "E"))
                    .over(3, 5)
                    .with(Points.independent(), Points.sobol())
                    .sizes(6, 8)
                    .run();
        } finally {
            Progress.showWith(label -> fraction -> {});
        }
        assertThat(labels).hasSize(1);
        assertThat(shown.stream().map(fraction -> Math.round(fraction * 1e9)).toList())
                .isSorted()
                .endsWith(1_000_000_000L);
    }
}
