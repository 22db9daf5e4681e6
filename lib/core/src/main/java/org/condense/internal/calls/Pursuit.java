package org.condense.internal.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.condense.internal.graph.Expr;
import org.condense.internal.graph.Graph;
import org.condense.internal.math.Range;
import org.condense.internal.math.Vectors;
import org.condense.pipeline.Progress;

/**
 * Fits a sparse polynomial by orthogonal matching pursuit. The candidates start with the low degrees, and each term that is
 * chosen adds its neighbours. A term is kept only if it lowers the leave-one-out error by more than the best of so many
 * useless candidates would. Used once, by one thread.
 */
final class Pursuit {
    /** The terms are at most a third of the runs, and at most this many. */
    private static final int MOST_TERMS = 200;

    private static final int RUNS_PER_TERM = 3;

    /** Each pass tries the candidates that are most in line with the residuals, and forgets all but the best so many. */
    private static final int TRIED = 24;

    private static final int REMEMBERED = 1200;

    /** Up to this many inputs, all pairs are candidates. With more, an input must first matter on its own. */
    private static final int FEW_INPUTS = 24;

    /** An unexplained share of the variance below this no longer shows in a density. */
    private static final double GOOD_ENOUGH = 1e-7;

    /** A column with less than this share of its norm outside the chosen ones adds only rounding. */
    private static final double DEPENDENT = 1e-4;

    /** A fit, with its leave-one-out predictions of the outputs. */
    @SuppressWarnings("ArrayRecordComponent")
    record Outcome(Polynomial polynomial, double[] predictions) {}

    private final List<Factor> factors;
    private final IntFunction<double[]> scores;
    private final int n;
    private final Map<List<Integer>, double[]> powers = new HashMap<>();
    private final Set<Term> seen = new HashSet<>();
    private final Map<Term, double[]> candidates = new LinkedHashMap<>();
    private final List<Term> chosen = new ArrayList<>();

    /** The chosen columns are Q R, where Q is orthonormal. Both are kept by columns, beside Qᵀ times the target. */
    private final List<double[]> q = new ArrayList<>();

    private final List<double[]> r = new ArrayList<>();
    private final List<Double> projections = new ArrayList<>();
    private double[] residuals;
    private double[] leverages;
    private double error = Double.POSITIVE_INFINITY;

    private Pursuit(List<Factor> factors, IntFunction<double[]> scores, double[] target) {
        this.factors = factors;
        this.scores = scores;
        n = target.length;
        residuals = target;
        leverages = new double[n];
    }

    /** Fits outputs, or their logarithms, given a column of normal scores for each input. */
    static Outcome fit(List<Factor> factors, IntFunction<double[]> scores, double[] outputs, boolean logarithmic) {
        double[] target = logarithmic ? Arrays.stream(outputs).map(Math::log).toArray() : outputs;
        Range range = Range.around(target);
        double unit = Math.max(Double.MIN_NORMAL, range.width());
        Pursuit pursuit = new Pursuit(
                factors,
                scores,
                Arrays.stream(target).map(y -> (y - range.from()) / unit).toArray());
        pursuit.pursue();
        double[] coefficients =
                Arrays.stream(pursuit.coefficients()).map(c -> c * unit).toArray();
        coefficients[0] += range.from();
        double[] predictions = IntStream.range(0, target.length)
                .mapToDouble(i -> target[i] - unit * pursuit.residuals[i] / (1 - pursuit.leverages[i]))
                .map(y -> logarithmic ? Math.exp(y) : y)
                .toArray();
        return new Outcome(
                new Polynomial(factors, List.copyOf(pursuit.chosen), coefficients, logarithmic), predictions);
    }

    private void pursue() {
        tryTerm(Term.CONSTANT, column(Term.CONSTANT));
        double enough = GOOD_ENOUGH * error;
        int most = Math.min(MOST_TERMS, n / RUNS_PER_TERM);
        if (factors.size() <= FEW_INPUTS) {
            IntStream.range(0, factors.size()).forEach(j -> addNeighbours(Term.CONSTANT.raised(j)));
        }
        for (int known = 0; chosen.size() > known && chosen.size() < most && error > enough; ) {
            Progress.checkInterrupt();
            List.copyOf(chosen.subList(known, chosen.size())).forEach(this::addNeighbours);
            known = chosen.size();
            for (Term term : leaders()) {
                if (chosen.size() < most && tryTerm(term, candidates.get(term))) {
                    candidates.remove(term);
                }
            }
        }
    }

    /** Raises a term by one and by two degrees, since a symmetric effect has no odd ones. */
    private void addNeighbours(Term term) {
        List<Integer> inputs = factors.size() <= FEW_INPUTS || term.equals(Term.CONSTANT)
                ? IntStream.range(0, factors.size()).boxed().toList()
                : Stream.concat(
                                term.distinct().stream(),
                                chosen.stream()
                                        .flatMap(own -> own.inputs().stream())
                                        .distinct()
                                        .limit(FEW_INPUTS))
                        .distinct()
                        .toList();
        for (int j : inputs) {
            for (Term next : List.of(term.raised(j), term.raised(j).raised(j))) {
                if (next.distinct().stream()
                                .allMatch(k -> next.degree(k) <= factors.get(k).highestDegree())
                        && seen.add(next)) {
                    candidates.put(next, column(next));
                }
            }
        }
    }

    private List<Term> leaders() {
        Map<Term, Double> alignment = new HashMap<>();
        candidates.forEach((term, column) -> alignment.put(term, Math.abs(Vectors.dot(column, residuals))));
        List<Term> ranked = candidates.keySet().stream()
                .sorted(Comparator.comparingDouble(term -> -alignment.get(term)))
                .toList();
        ranked.stream().skip(REMEMBERED).forEach(candidates::remove);
        return ranked.subList(0, Math.min(TRIED, ranked.size()));
    }

    /** Takes one step of modified Gram–Schmidt, and keeps it if the sum of squared leave-one-out errors falls enough. */
    private boolean tryTerm(Term term, double[] column) {
        double[] rest = column.clone();
        double[] parts = new double[q.size() + 1];
        for (int k = 0; k < q.size(); k++) {
            parts[k] = Vectors.dot(q.get(k), rest);
            Vectors.addScaled(rest, -parts[k], q.get(k));
        }
        double norm = Math.sqrt(Vectors.dot(rest, rest));
        double projection = Vectors.dot(rest, residuals) / norm;
        double[] nextResiduals = new double[n];
        double[] nextLeverages = new double[n];
        double nextError = 0;
        for (int i = 0; i < n; i++) {
            rest[i] /= norm;
            nextResiduals[i] = residuals[i] - projection * rest[i];
            nextLeverages[i] = leverages[i] + rest[i] * rest[i];
            double left = nextResiduals[i] / (1 - nextLeverages[i]);
            nextError += left * left;
        }
        // The best of m useless candidates lowers the error by about ln(m) / n of itself.
        if (!(norm > DEPENDENT && nextError < error * (1 - Math.log(1.0 + candidates.size()) / n))) {
            return false;
        }
        parts[q.size()] = norm;
        chosen.add(term);
        q.add(rest);
        r.add(parts);
        projections.add(projection);
        residuals = nextResiduals;
        leverages = nextLeverages;
        error = nextError;
        return true;
    }

    /** Solves R c = Qᵀ y, and undoes the columns' scaling. */
    private double[] coefficients() {
        double[] c = projections.stream().mapToDouble(value -> value).toArray();
        for (int k = c.length - 1; k >= 0; k--) {
            c[k] /= r.get(k)[k];
            for (int i = 0; i < k; i++) {
                c[i] -= c[k] * r.get(k)[i];
            }
        }
        Arrays.setAll(c, k -> c[k] / length(product(chosen.get(k))));
        return c;
    }

    /** Returns a term's values in the runs, scaled to a norm of one. */
    private double[] column(Term term) {
        double[] column = product(term);
        double inverse = 1 / length(column);
        for (int i = 0; i < n; i++) {
            column[i] *= inverse;
        }
        return column;
    }

    private static double length(double[] column) {
        return Math.max(Double.MIN_NORMAL, Math.sqrt(Vectors.dot(column, column)));
    }

    private double[] product(Term term) {
        double[] product = new double[n];
        Arrays.fill(product, 1);
        for (int j : term.distinct()) {
            double[] power = powers.computeIfAbsent(List.of(j, term.degree(j)), key -> {
                Factor factor = factors.get(j);
                Expr value = factor.own().form().fromNormal(new Graph().variable(0));
                return Scores.evaluate(v -> scores.apply(j), n, factor.at(value, term.degree(j)))[0];
            });
            for (int i = 0; i < n; i++) {
                product[i] *= power[i];
            }
        }
        return product;
    }
}
