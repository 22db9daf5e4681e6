package org.condense.internal.space;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.condense.internal.graph.Expr;
import org.condense.internal.graph.Graph;
import org.condense.internal.graph.Op;
import org.condense.internal.graph.Program;
import org.condense.internal.model.Response;
import org.condense.internal.model.Spec;

/**
 * The conditions of a formula, each as a landscape, for one thread. Where the output jumps, only they say which way the
 * boundary faces.
 */
public final class Conditions {
    /** More conditions than this act as a crowd, as a portfolio's defaults do, and none of them makes a face of its own. */
    private static final int MOST = 16;

    private final List<Landscape> tests;
    private final List<Function<Cloud, double[]>> values;

    private Conditions(List<Landscape> tests) {
        this.tests = tests;
        values = tests.stream().map(Landscape::open).toList();
    }

    /** Returns a formula's conditions; code shows none. */
    public static Conditions of(Spec spec) {
        if (!spec.isFormula() || spec.body().count(Op.SELECT::equals) > MOST) {
            return new Conditions(List.of());
        }
        Graph graph = new Graph();
        Expr[] output = spec.body().inline(graph, graph.variables(spec.dimension()));
        return new Conditions(Graph.reachable(output).stream()
                .filter(node -> node.op() == Op.SELECT)
                .map(node -> node.args().get(0))
                .distinct()
                .map(test -> new Landscape(new Spec(
                        spec.name(),
                        spec.inputs(),
                        spec.copula(),
                        Program.of(test),
                        Response.FORMULA,
                        false,
                        spec.origin())))
                .toList());
    }

    /** For each pair of close points between which a condition changes, sets the normal to its slope towards the inner one. */
    public void correct(List<double[]> normals, Cloud inner, Cloud outer) {
        for (int c = 0; c < tests.size(); c++) {
            double[] in = values.get(c).apply(inner);
            double[] out = values.get(c).apply(outer);
            int[] changed = IntStream.range(0, in.length)
                    .filter(i -> (in[i] > 0) != (out[i] > 0))
                    .toArray();
            List<double[]> slopes =
                    changed.length == 0 ? List.of() : tests.get(c).gradients(outer.select(changed));
            for (int k = 0; k < changed.length; k++) {
                normals.set(changed[k], MathArrays.scale(in[changed[k]] > 0 ? 1 : -1, slopes.get(k)));
            }
        }
    }
}
