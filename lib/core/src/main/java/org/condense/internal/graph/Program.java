package org.condense.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.condense.internal.math.Spline;

/** Expressions frozen into flat arrays: immutable, serializable, and ready to run on a {@link Machine}. */
public final class Program implements Serializable {
    private static final long serialVersionUID = 1L;

    final Op[] ops;
    final int[][] args;
    final double[] values;
    final Spline[] tables;
    final int[] outputs;
    private transient volatile Passes passes;

    private Program(Expr... results) {
        List<Expr> nodes = Graph.reachable(results);
        Map<Expr, Integer> places = new HashMap<>();
        nodes.forEach(node -> places.put(node, places.size()));
        ops = nodes.stream().map(node -> node.op).toArray(Op[]::new);
        args = nodes.stream()
                .map(node -> Arrays.stream(node.args).mapToInt(places::get).toArray())
                .toArray(int[][]::new);
        values = nodes.stream().mapToDouble(node -> node.value).toArray();
        tables = nodes.stream().map(node -> node.table).toArray(Spline[]::new);
        outputs = Arrays.stream(results).mapToInt(places::get).toArray();
    }

    public static Program of(Expr... outputs) {
        return new Program(outputs);
    }

    /** Rebuilds the outputs in a graph, with these expressions in place of the variables. */
    public Expr[] inline(Graph graph, Expr... variables) {
        Expr[] nodes = new Expr[ops.length];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = switch (ops[i]) {
                case CONSTANT -> graph.constant(values[i]);
                case VARIABLE -> values[i] == Graph.X ? graph.x() : variables[(int) values[i]];
                default ->
                    graph.apply(
                            ops[i],
                            tables[i],
                            Arrays.stream(args[i]).mapToObj(arg -> nodes[arg]).toArray(Expr[]::new));
            };
        }
        return Arrays.stream(outputs).mapToObj(output -> nodes[output]).toArray(Expr[]::new);
    }

    public int size() {
        return ops.length;
    }

    public int outputCount() {
        return outputs.length;
    }

    public boolean uses(Op op) {
        return Arrays.asList(ops).contains(op);
    }

    /** Returns how many operations are of some kind. */
    public long count(Predicate<Op> kind) {
        return Arrays.stream(ops).filter(kind).count();
    }

    /** Returns whether an operation of some kind has an argument that depends on one of some variables. */
    public boolean applies(Predicate<Op> kind, IntPredicate variables) {
        boolean[] depends = new boolean[ops.length];
        for (int i = 0; i < ops.length; i++) {
            depends[i] = ops[i] == Op.VARIABLE && variables.test((int) values[i]);
            for (int arg : args[i]) {
                depends[i] |= depends[arg];
            }
            if (depends[i] && kind.test(ops[i])) {
                return true;
            }
        }
        return false;
    }

    /** Returns the work for one point, counted in additions. */
    public int work() {
        int work = 0;
        for (Op op : ops) {
            work += switch (op) {
                case CONSTANT, VARIABLE -> 0;
                case ADD, MULTIPLY, MIN, MAX, SELECT, GATE, ABS, FLOOR -> 1;
                case DIVIDE, SQRT -> 3;
                case EXP, LOG, NORMAL_DENSITY, NORMAL_TAIL -> 6;
                case POWER, SIN, COS -> 12;
                case TABLE -> 25;
                case TAN, LOG2, LOG10, EXPM1, LOG1P, NORMAL_SCORE -> 120;
                case ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH -> 240;
                case LOG_GAMMA_SCORE, LOGIT_BETA_SCORE -> 2000;
                case POISSON, BINOMIAL, NEGATIVE_BINOMIAL -> 5000;
                case LOG_GAMMA, LOGIT_BETA -> 8000;
            };
        }
        return work;
    }

    /** Returns how many tables are looked up together with their derivatives. */
    public long tablesWithSlopes() {
        return Arrays.stream(passes().inOrder)
                .filter(pass -> pass.nodes().length > 1)
                .count();
    }

    /** Returns the operation that first has no finite value at this point, if an output has none. */
    public Optional<Op> firstUndefined(double[] variables) {
        double[] results = new double[ops.length];
        for (int i = 0; i < ops.length; i++) {
            results[i] = ops[i] == Op.VARIABLE ? variables[(int) values[i]] : scalar(i, results);
        }
        int node = outputs[0];
        for (int output : outputs) {
            node = Double.isFinite(results[output]) ? node : output;
        }
        while (!Double.isFinite(results[node])) {
            int[] from = args[node];
            int cause = -1;
            for (int k = from.length - 1; k >= 0; k--) {
                boolean selects = ops[node] == Op.SELECT || ops[node] == Op.GATE;
                boolean blameless = ops[from[k]] == Op.CONSTANT || (selects && k == (results[from[0]] > 0 ? 2 : 1));
                cause = blameless || Double.isFinite(results[from[k]]) ? cause : from[k];
            }
            if (cause < 0) {
                return Optional.of(ops[node]);
            }
            node = cause;
        }
        return Optional.empty();
    }

    double scalar(int node, double[] results) {
        int[] from = args[node];
        if (from.length == 0) {
            return values[node];
        }
        return ops[node].apply(
                results[from[0]],
                results[from[Math.min(1, from.length - 1)]],
                results[from[from.length - 1]],
                tables[node]);
    }

    /** Returns how many arrays a machine needs for this program. */
    public int registers() {
        return passes().registers;
    }

    Passes passes() {
        if (passes == null) {
            passes = new Passes(this);
        }
        return passes;
    }
}
