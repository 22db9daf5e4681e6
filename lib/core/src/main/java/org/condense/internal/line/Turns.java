package org.condense.internal.line;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.condense.internal.math.Gaussian;

/** Finds the smooth turning points among the spans of a few lines: inside a span that was narrowed onto one, or on a node. */
final class Turns implements Consumer<Span> {
    /** A span longer than this was not narrowed onto anything. */
    private static final double LONG = 1e-4;

    /** Outputs that differ by less than this many spreads are at one level. */
    private static final double SAME_LEVEL = 1e-7;

    private final RootFinding estimator;
    private final List<End> ends = new ArrayList<>();
    private final NavigableSet<Double> plateaus = new TreeSet<>();
    private double inside;

    /** The level end of a span that slopes at its other one, with φ(t) there. */
    private record End(double level, double height) {}

    Turns(RootFinding estimator) {
        this.estimator = estimator;
    }

    @Override
    public void accept(Span span) {
        double rise = Math.abs(span.h1 - span.h0);
        boolean startsLevel = Section.isFlat(span.s0, span.h1, estimator.scale());
        boolean endsLevel = Section.isFlat(span.s1, span.h0, estimator.scale());
        boolean isLong = span.t1 - span.t0 > LONG;
        if (rise <= span.rounding() && span.s0 * span.s1 < 0) {
            inside += Gaussian.density(span.t0);
        } else if (isLong && span.isFlat(estimator.scale())) {
            plateaus.add(span.h0);
        } else if (isLong && startsLevel != endsLevel && rise > SAME_LEVEL * estimator.scale()) {
            ends.add(new End(startsLevel ? span.h0 : span.h1, Gaussian.density(startsLevel ? span.t0 : span.t1)));
        }
    }

    /** Returns the sum of φ(t) over the turning points. One on a node ends two spans; a kink onto a plateau is none. */
    double sum() {
        double near = SAME_LEVEL * estimator.scale();
        return inside
                + ends.stream()
                                .filter(end -> estimator.watches(end.level))
                                .filter(end -> plateaus.subSet(end.level - near, true, end.level + near, true)
                                        .isEmpty())
                                .mapToDouble(End::height)
                                .sum()
                        / 2;
    }
}
