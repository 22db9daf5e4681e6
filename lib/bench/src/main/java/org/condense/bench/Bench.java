package org.condense.bench;

import java.io.IOException;
import java.util.List;
import org.condense.bench.trust.Trust;
import org.condense.internal.math.Warmup;
import org.openjdk.jmh.runner.RunnerException;

/** The benchmarks behind {@code docs/speed.md}. They run from the checkout's root, on an otherwise idle machine. */
public final class Bench {
    private static final List<String> PARTS = List.of(
            "ssj",
            "threads",
            "formula",
            "accuracy",
            "equal-time",
            "scaling",
            "startup",
            "quantiles",
            "kernels",
            "indices",
            "fit");

    private Bench() {}

    /** Runs the parts that are named, or all of them. */
    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        if (args.length > 0 && args[0].equals("trust")) {
            System.exit(Trust.run(List.of(args).subList(1, args.length)) ? 0 : 1);
        }
        if (args.length > 0 && args[0].equals("calls")) {
            FewCalls.compare(List.of(args).subList(1, args.length));
            return;
        }
        if (args.length > 0 && args[0].equals("release")) {
            Timing.show("release.py", List.of(args).subList(1, args.length));
            return;
        }
        List<String> parts = args.length == 0 ? PARTS : List.of(args);
        if (!PARTS.containsAll(parts)) {
            System.err.println("Usage: ./condense bench [PART...], where the parts are " + String.join(", ", PARTS)
                    + "\n   or: ./condense bench trust [FAMILIES [FIRST [END]]]\n   or: ./condense bench calls [SEEDS]"
                    + "\n   or: ./condense bench release [FILE... | reproduce | run]");
            System.exit(parts.contains("--help") ? 0 : 2);
        }
        System.err.printf(
                "Java %s, %d processors, Vector API %s%n",
                Runtime.version(), Runtime.getRuntime().availableProcessors(), Warmup.now() ? "on" : "off");
        for (String part : parts) {
            switch (part) {
                case "ssj" -> Replications.besideSsj();
                case "threads" -> Replications.threads();
                case "formula" -> HandWritten.compare();
                case "accuracy" -> Accuracy.compare();
                case "equal-time" -> EqualTime.compare();
                case "scaling" ->
                    Timing.fork(Scaling.class, "--add-modules=jdk.incubator.vector", "-Xmx512m")
                            .forEach(System.out::println);
                case "startup" -> Startup.measure();
                case "quantiles" -> Timing.show("quantiles.py", List.of());
                case "indices" -> SobolIndices.compare();
                case "fit" -> Fits.measure();
                default -> KernelBenchmarks.run();
            }
        }
    }
}
