package org.condense.internal.math;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Switches to the Vector API once it pays. Until the JIT compiler has dealt with it, that code is a thousand times
 * slower than its plain twin; so short runs never touch it, and after some seconds of work one thread warms it up on
 * tiny arrays. The twins give the same digits, so no result depends on when the switch comes.
 */
public final class Warmup {
    /** The warm-up takes one to three seconds of a processor, and then saves about a quarter of the work. */
    private static final long WORTHWHILE_NANOS = 8_000_000_000L;

    private static final long PATIENCE_NANOS = 60_000_000_000L;
    private static final int CALLS = 100;

    /** On these arrays the slowest kernel takes about 100 ns once it is compiled, and the fastest 600 before. */
    private static final long COMPILED_NANOS = 300;

    /** After this many rounds each kernel is queued for the compiler, which then needs the processor more. */
    private static final int QUEUED = 55;

    private static final long PAUSE_NANOS = 10_000_000;

    private static final AtomicLong WORKED = new AtomicLong();
    private static volatile Kernels kernels = new Kernels();

    private Warmup() {}

    static Kernels kernels() {
        return kernels;
    }

    /** Counts time spent in replications, and starts the warm-up when there has been enough. */
    public static void worked(long nanos) {
        long before = WORKED.getAndAdd(nanos);
        if (before < WORTHWHILE_NANOS && before + nanos >= WORTHWHILE_NANOS) {
            Thread thread = new Thread(Warmup::now, "vector warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Returns the Vector API's kernels, if the module is present and the processor suits them. */
    public static Optional<Kernels> vectorKernels() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty() || !Arithmetic.isFused()) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable((Kernels) Class.forName("org.condense.internal.vector.VectorKernels")
                    .getMethod("ifWide")
                    .invoke(null));
        } catch (ReflectiveOperationException | LinkageError e) {
            // An incubating API may change under a later JDK.
            return Optional.empty();
        }
    }

    /** Warms the vector kernels up and switches to them; returns whether they are in use. */
    public static synchronized boolean now() {
        if (kernels.getClass() == Kernels.class) {
            vectorKernels().filter(Warmup::compiles).ifPresent(ready -> kernels = ready);
        }
        return kernels.getClass() != Kernels.class;
    }

    private static boolean compiles(Kernels vector) {
        // Each loop must go round now, or the compiled code is thrown away on its first real use.
        int n = 3 * Kernels.PADDING;
        double[] in = Vectors.spaced(0.1, 0.9, n);

        double[] out = new double[n];
        long[] digits = new long[n];

        List<Runnable> cold = new ArrayList<>(List.of(
                () -> vector.select(in, 1, 0, in, in, out, n),
                () -> vector.exp(in, 1, 0, out, n),
                () -> vector.log(in, out, n),
                () -> vector.horner(in, 0, in, in, out, n),
                () -> out[0] = vector.sum(in, n - 1),
                () -> out[0] = vector.dot(in, in, 0),
                () -> vector.prefixes(1, 1, digits, 1, digits),
                () -> vector.flip(1, digits, 1, digits, digits),
                () -> vector.random(1, 0, out),
                () -> vector.fractions(digits, 1, 1, out)));
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        for (int round = 0; !cold.isEmpty() && System.nanoTime() - deadline < 0; round++) {
            cold.removeIf(Warmup::isFast);
            LockSupport.parkNanos(round > QUEUED ? PAUSE_NANOS : 0);
        }
        return cold.isEmpty();
    }

    private static boolean isFast(Runnable kernel) {
        long start = System.nanoTime();
        for (int call = 0; call < CALLS; call++) {
            kernel.run();
        }
        return System.nanoTime() - start < CALLS * COMPILED_NANOS;
    }
}
