package org.condense.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A program as passes over arrays. Scales and shifts are folded into the passes that read them, products are fused into
 * sums, and arrays are reused once their values are dead.
 */
final class Passes {
    /** The operations whose passes read all their arguments through a scale and a shift. */
    private static final Set<Op> FOLDING =
            EnumSet.of(Op.ADD, Op.MULTIPLY, Op.DIVIDE, Op.MIN, Op.MAX, Op.ABS, Op.SQRT, Op.EXP, Op.NORMAL_DENSITY);

    /** An array times a number plus a number, each given by its node. */
    record Read(int array, int scale, int shift) {}

    /** An addition is of one, two or three reads: a, a + b, or a · b + c. */
    @SuppressWarnings("ArrayRecordComponent")
    record Pass(Op op, int[] nodes, Read... reads) {
        Pass(Op op, int node, Read... reads) {
            this(op, new int[] {node}, reads);
        }

        /** Returns the node that it computes. A table's pass may also compute a second one, its slope. */
        int node() {
            return nodes[0];
        }
    }

    /** Two places after the nodes, which hold the numbers 0 and 1. As an array, the first is all zeros. */
    final int zero;

    final int one;
    final boolean[] isNumber;
    final Pass[] inOrder;

    /** The array that holds each node; variables have none. */
    final int[] register;

    int registers;

    private final Program program;
    private final int[] uses;

    Passes(Program program) {
        this.program = program;
        int count = program.ops.length;
        zero = count;
        one = count + 1;
        isNumber = new boolean[count];
        uses = new int[count];
        for (int i = 0; i < count; i++) {
            isNumber[i] = program.ops[i] != Op.VARIABLE || program.values[i] == Graph.X;
            for (int arg : program.args[i]) {
                isNumber[i] &= isNumber[arg];
                uses[arg]++;
            }
        }
        boolean[] needed = new boolean[count + 1];
        for (int output : program.outputs) {
            needed[output] = true;
            uses[output]++;
        }
        Deque<Pass> list = new ArrayDeque<>();
        for (int i = count - 1; i >= 0; i--) {
            if (needed[i] && (isNumber[i] || program.ops[i] != Op.VARIABLE)) {
                list.addFirst(pass(i));
                Arrays.stream(list.getFirst().reads).forEach(read -> needed[read.array] = true);
            }
        }
        inOrder = joinTables(list);
        register = allocate();
    }

    /** Lets one pass look up a table and its derivative at the same argument, in the place of the earlier of the two. */
    private Pass[] joinTables(Collection<Pass> passes) {
        List<Pass> joined = new ArrayList<>();
        Map<Integer, Integer> waiting = new HashMap<>();
        for (Pass pass : passes) {
            Integer place = pass.op == Op.TABLE ? waiting.remove(pass.reads[0].array) : null;
            int other = place == null ? pass.node() : joined.get(place).node();
            if (place != null && isSlopeOf(other, pass.node())) {
                joined.set(place, new Pass(Op.TABLE, new int[] {other, pass.node()}, pass.reads));
            } else if (place != null && isSlopeOf(pass.node(), other)) {
                joined.set(place, new Pass(Op.TABLE, new int[] {pass.node(), other}, pass.reads));
            } else {
                if (pass.op == Op.TABLE) {
                    waiting.put(pass.reads[0].array, joined.size());
                }
                joined.add(pass);
            }
        }
        return joined.toArray(new Pass[0]);
    }

    private boolean isSlopeOf(int value, int slope) {
        return program.tables[value].hasDerivative(program.tables[slope]);
    }

    private Pass pass(int node) {
        Op op = program.ops[node];
        int[] args = program.args[node];
        if (folded(node).array != node) {
            return new Pass(Op.ADD, node, folded(node));
        }
        for (int k = 0; op == Op.ADD && k < 2; k++) {
            int term = args[k];
            if (program.ops[term] == Op.MULTIPLY && uses[term] == 1 && folded(term).array == term) {
                int[] factors = program.args[term];
                return new Pass(op, node, folded(factors[0]), folded(factors[1]), folded(args[1 - k]));
            }
        }
        if (op == Op.SELECT || op == Op.GATE) {
            return new Pass(op, node, folded(args[0]), whole(args[1]), whole(args[2]));
        }
        if (op == Op.POWER && isNumber[args[1]]) {
            return new Pass(op, node, whole(args[0]), folded(args[1]));
        }
        return new Pass(
                op,
                node,
                Arrays.stream(args)
                        .mapToObj(FOLDING.contains(op) ? this::folded : this::whole)
                        .toArray(Read[]::new));
    }

    private Read whole(int node) {
        return new Read(program.ops[node] == Op.CONSTANT && program.values[node] == 0 ? zero : node, one, zero);
    }

    /** Folds one product and one sum at most: regrouping more would turn an exact 0, as in (n - 5) · 0.1, into noise. */
    private Read folded(int node) {
        if (isNumber[node]) {
            return new Read(zero, zero, node);
        }
        int k = numberIn(node, Op.ADD);
        int scaled = k < 0 ? node : program.args[node][1 - k];
        int shift = k < 0 ? zero : program.args[node][k];
        int j = numberIn(scaled, Op.MULTIPLY);
        return j < 0
                ? new Read(scaled, one, shift)
                : new Read(program.args[scaled][1 - j], program.args[scaled][j], shift);
    }

    /** Returns which argument is a number, if the node is this operation and one is; otherwise -1. */
    private int numberIn(int node, Op op) {
        int[] args = program.args[node];
        return program.ops[node] != op ? -1 : isNumber[args[0]] ? 0 : isNumber[args[1]] ? 1 : -1;
    }

    private int[] allocate() {
        int[] lastRead = new int[zero + 1];
        for (int p = 0; p < inOrder.length; p++) {
            for (Read read : inOrder[p].reads) {
                lastRead[read.array] = p;
            }
        }
        Arrays.stream(program.outputs).forEach(output -> lastRead[output] = -1);
        int[] assigned = new int[zero + 1];
        Arrays.fill(assigned, -1);
        assigned[zero] = registers++;
        lastRead[zero] = -1;
        Deque<Integer> free = new ArrayDeque<>();
        for (int p = 0; p < inOrder.length; p++) {
            // A power takes several passes, so it must not write over its base.
            boolean early = inOrder[p].op == Op.POWER;
            if (early) {
                assign(inOrder[p], assigned, free);
            }
            for (Read read : inOrder[p].reads) {
                if (lastRead[read.array] == p && assigned[read.array] >= 0) {
                    free.push(assigned[read.array]);
                    lastRead[read.array] = -1;
                }
            }
            if (!early) {
                assign(inOrder[p], assigned, free);
            }
        }
        return assigned;
    }

    private void assign(Pass pass, int[] assigned, Deque<Integer> free) {
        for (int node : pass.nodes) {
            assigned[node] = free.isEmpty() ? registers++ : free.pop();
        }
    }
}
