package org.condense.internal.survey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.condense.internal.graph.Calculus;
import org.condense.internal.graph.Expr;
import org.condense.internal.graph.Graph;
import org.condense.internal.graph.Machine;
import org.condense.internal.graph.Program;
import org.condense.internal.math.Kernels;
import org.condense.internal.model.Output;
import org.condense.internal.model.Response;
import org.condense.internal.model.Spec;

/** The output's gradient in the independent normals, by one backward sweep through the formula and around any code. */
public final class Slopes {
    private final Spec spec;
    private final int[] continuous;
    private final Program arguments;
    private final Program backward;

    public Slopes(Spec spec) {
        this.spec = spec;
        continuous = spec.indices(true);
        int d = spec.dimension();
        Graph graph = new Graph();
        Expr[] z = graph.variables(d);
        Expr[] args = spec.body().inline(graph, spec.fromNormals(z));
        Expr[] weights = new Expr[args.length];
        Arrays.setAll(weights, k -> spec.isFormula() ? graph.constant(1) : graph.variable(d + k));
        backward = Program.of(Calculus.gradient(args, weights, z));
        Map<Expr, Expr> rates = new HashMap<>();
        Arrays.stream(spec.copula().scores(z)).forEach(score -> rates.put(score, graph.constant(1)));
        arguments = Program.of(spec.isFormula() ? new Expr[0] : Calculus.withDerivatives(args, rates));
    }

    /** Returns the gradient at each of the points, whose scores come by input. It is 0 in a discrete input. */
    public List<double[]> at(IntFunction<double[]> z, int count) {
        int d = spec.dimension();
        double[][] weights = new double[spec.body().outputCount()][Kernels.padded(count)];
        if (spec.response() instanceof Response.Code code) {
            Machine machine = new Machine(arguments, count).bind(z).run(count);
            double[][] columns = IntStream.range(0, 2 * weights.length)
                    .mapToObj(machine::output)
                    .toArray(double[][]::new);
            for (int i = 0; i < count; i++) {
                double[] partials = code.solver()
                        .gradient(
                                Output.row(columns, 0, weights.length, i),
                                Output.row(columns, weights.length, weights.length, i));
                for (int k = 0; k < partials.length; k++) {
                    weights[k][i] = partials[k];
                }
            }
        }
        Machine machine = new Machine(backward, count)
                .bind(j -> j < d ? z.apply(j) : weights[j - d])
                .run(count);
        double[][] gradients = new double[count][];
        for (int i = 0; i < count; i++) {
            gradients[i] = new double[d];
        }
        for (int j : continuous) {
            double[] partials = machine.output(j);
            for (int i = 0; i < count; i++) {
                gradients[i][j] = Double.isFinite(partials[i]) ? partials[i] : 0;
            }
        }
        return Arrays.asList(gradients);
    }
}
