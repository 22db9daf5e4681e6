package org.condense.internal.line;

import java.util.HashMap;
import java.util.Map;
import org.condense.internal.graph.Calculus;
import org.condense.internal.graph.Expr;
import org.condense.internal.graph.Graph;
import org.condense.internal.graph.Linear;
import org.condense.internal.graph.Stages;
import org.condense.internal.math.Hash;
import org.condense.internal.model.Coordinates;
import org.condense.internal.model.Response;
import org.condense.internal.model.Spec;

/** A model's output along lines, with a slope: what each line needs once, and what each position needs. */
public record Profile(Stages stages, Response response) implements Sections {
    /** A table and its slope count as two lookups, but come from one pass that takes this much less. */
    private static final int SHARED_LOOKUP = 32;

    /** Returns the output and its derivative in t. */
    public static Profile along(Spec spec, Line line) {
        Expr t = Coordinates.spare(new Graph(), Math.max(spec.dimension(), line.dimension()));
        Expr[] args = Linear.gather(spec.body().inline(t.graph(), spec.fromNormals(line.at(t))), t).outputs().stream()
                .map(Linear::expr)
                .toArray(Expr[]::new);
        return of(spec, args, Map.of(t, t.constant(1)), t);
    }

    /** Returns the output and its slope in a direction unrelated to any model: 0 only where the output is constant. */
    public static Profile across(Spec spec, Line line) {
        Expr t = Coordinates.spare(new Graph(), Math.max(spec.dimension(), line.dimension()));
        Expr[] z = line.at(t);
        Map<Expr, Expr> rates = new HashMap<>();
        for (int j : spec.indices(true)) {
            rates.put(z[j], t.constant((1 + Hash.uniform(Hash.of(0, j))) / Math.sqrt(z.length)));
        }
        return of(spec, spec.body().inline(t.graph(), spec.fromNormals(z)), rates, t);
    }

    private static Profile of(Spec spec, Expr[] args, Map<Expr, Expr> rates, Expr t) {
        return new Profile(Stages.split(Calculus.withDerivatives(args, rates), t), spec.response());
    }

    @Override
    public Section open() {
        return new Section(this);
    }

    @Override
    public int lineWork() {
        return stages.outer().work();
    }

    @Override
    public int work() {
        return stages.inner().work()
                - SHARED_LOOKUP * (int) stages.inner().tablesWithSlopes()
                + 4 * stages.width()
                + response.work();
    }
}
