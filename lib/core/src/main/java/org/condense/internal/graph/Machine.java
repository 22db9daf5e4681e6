package org.condense.internal.graph;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.condense.internal.math.Arithmetic;
import org.condense.internal.math.Kernels;
import org.condense.internal.math.Normals;
import org.condense.internal.math.Waves;

/** Runs a program on many points at once. One thread uses it. */
public final class Machine {

    private final Program program;
    private final Passes passes;
    private final double[] numbers;
    private final double[][] arrays;
    private final int[] variables;
    private final Normals normals;
    private final Waves waves;
    private final int[] dependOnX;
    private final ScaledArray a = new ScaledArray();
    private final ScaledArray b = new ScaledArray();
    private final ScaledArray c = new ScaledArray();

    /** Creates a machine for up to this many points. */
    public Machine(Program program, int capacity) {
        this.program = program;
        passes = program.passes();
        int count = program.ops.length;
        double[][] registers = new double[passes.registers][Kernels.padded(capacity)];
        arrays = new double[count + 1][];
        Arrays.setAll(arrays, i -> passes.register[i] < 0 ? null : registers[passes.register[i]]);
        variables = IntStream.range(0, count)
                .filter(i -> program.ops[i] == Op.VARIABLE && !passes.isNumber[i])
                .toArray();
        dependOnX = IntStream.range(0, count)
                .filter(i -> passes.isNumber[i] && program.ops[i] != Op.CONSTANT)
                .toArray();
        normals = program.uses(Op.NORMAL_TAIL) ? new Normals(capacity) : null;
        waves = program.uses(Op.SIN) || program.uses(Op.COS) ? new Waves(capacity) : null;
        numbers = Arrays.copyOf(program.values, count + 2);
        numbers[passes.one] = 1;
    }

    /** Sets the arrays that hold the variables, by index. Only those that the program reads are asked for. */
    public Machine bind(IntFunction<double[]> source) {
        for (int node : variables) {
            arrays[node] = source.apply((int) program.values[node]);
        }
        return this;
    }

    /** Sets the evaluation point. */
    public Machine at(double x) {
        for (int node : dependOnX) {
            numbers[node] = program.ops[node] == Op.VARIABLE ? x : program.scalar(node, numbers);
        }
        return this;
    }

    /** Computes the outputs at the first n points. */
    public Machine run(int n) {
        for (Passes.Pass pass : passes.inOrder) {
            int reads = pass.reads().length;
            load(a, pass.reads()[0]);
            load(b, pass.reads()[reads / 2]);
            load(c, pass.reads()[reads - 1]);
            run(pass, arrays[pass.node()], n);
        }
        return this;
    }

    /** Returns an output's array, which the next run overwrites. */
    public double[] output(int index) {
        return arrays[program.outputs[index]];
    }

    private void load(ScaledArray operand, Passes.Read read) {
        operand.array = arrays[read.array()];
        operand.scale = numbers[read.scale()];
        operand.shift = numbers[read.shift()];
    }

    private void run(Passes.Pass pass, double[] out, int n) {
        switch (pass.op()) {
            case ADD -> {
                switch (pass.reads().length) {
                    case 1 -> a.copy(out, n);
                    case 2 -> a.plus(b, out, n);
                    default -> a.timesPlus(b, c, out, n);
                }
            }
            case MULTIPLY -> a.times(b, out, n);
            case DIVIDE -> a.over(b, out, n);
            case MIN -> a.min(b, out, n);
            case MAX -> a.max(b, out, n);
            case ABS -> a.abs(out, n);
            case SQRT -> a.sqrt(out, n);
            case EXP -> Kernels.best().exp(a.array, a.scale, a.shift, out, n);
            case NORMAL_DENSITY -> Normals.density(a.array, a.scale, a.shift, out, n);
            case SELECT, GATE -> Kernels.best().select(a.array, a.scale, a.shift, b.array, c.array, out, n);
            case LOG -> Kernels.best().log(a.array, out, n);
            case NORMAL_TAIL -> normals.tail(a.array, b.array, out, n);
            case SIN, COS -> waves.apply(pass.op() == Op.COS, a.array, out, n);
            case TABLE -> {
                if (pass.nodes().length == 1) {
                    program.tables[pass.node()].apply(a.array, out, n);
                } else {
                    program.tables[pass.node()].applyWithSlopes(a.array, out, arrays[pass.nodes()[1]], n);
                }
            }
            default -> {
                if (pass.op() == Op.POWER && pass.reads()[1].array() == passes.zero) {
                    power(a.array, b.shift, out, n);
                } else {
                    for (int i = 0; i < n; i++) {
                        out[i] = pass.op().apply(a.array[i], b.array[i], c.array[i], null);
                    }
                }
            }
        }
    }

    private static void power(double[] base, double exponent, double[] out, int n) {
        long whole = (long) exponent;
        if (whole == exponent && whole > 0) {
            System.arraycopy(base, 0, out, 0, n);
            for (long bit = Long.highestOneBit(whole) >> 1; bit > 0; bit >>= 1) {
                Arithmetic.multiply(out, out, out, n);
                if ((whole & bit) != 0) {
                    Arithmetic.multiply(out, base, out, n);
                }
            }
        } else {
            Kernels.best().log(base, out, n);
            Kernels.best().exp(out, exponent, 0, out, n);
        }
    }
}
