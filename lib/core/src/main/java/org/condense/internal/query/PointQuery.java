package org.condense.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.condense.internal.choose.Verdict;
import org.condense.internal.math.Range;
import org.condense.internal.result.Floors;
import org.condense.internal.result.Readings;
import org.condense.internal.result.Stat;
import org.condense.internal.run.Subject;
import org.condense.internal.run.Where;
import org.condense.internal.survey.Side;
import org.condense.internal.survey.Survey;
import org.condense.internal.tail.Tail;
import org.condense.internal.text.Numbers;
import org.condense.pipeline.BadInputException;

/** The density and the two tails at given points: from the main run where that can be believed, and else from regions. */
public record PointQuery(Basis basis) {
    /** Nearer the middle than this, a tail's regions are the inputs' own law, and cannot help a density. */
    private static final double IN_A_TAIL = 0.05;

    /** Returns P[X ≤ x] and P[X &gt; x]. */
    public Point.Tails tails(double x) {
        return answer(basis.at(Numbers.finite("x", x)), true, false).get(0).requireTails();
    }

    /** Returns the density at a point, or refuses if the estimator is unbiased in its range but not there. */
    public Stat density(double x) {
        Readings readings = basis.at(Numbers.finite("x", x));
        Point point = answer(readings, true, true).get(0);
        if (basis.run().unbiased() && readings.tally().loses() && !point.fromRegions()) {
            throw new BadInputException("the density at " + Numbers.plain(x) + " would be wrong by "
                    + basis.sampler().estimator().name() + ": "
                    + Verdict.RuledOut.flat(readings.tally().lost()).reason());
        }
        return point.density();
    }

    /** Returns the table's rows. A density is taken just after an atom, except at the end of a range, where that is a cliff. */
    List<Point> rows(double[] x, AtomQuery atoms) {
        boolean named = basis.settings().where() instanceof Where.At;
        List<Point> rows = answer(basis.run().readings(), named, true);
        int last = x.length - 1;
        if (!named) {
            basis.sampler()
                    .atoms()
                    .near(x[last])
                    .ifPresent(atom -> atoms.densityBefore(atom)
                            .ifPresent(density -> rows.set(last, rows.get(last).withDensity(density))));
        }
        return rows;
    }

    /** Points that were named must have their tails to the tolerance; the rows of a range, only if they are far out. */
    private List<Point> answer(Readings readings, boolean named, boolean densities) {
        List<Point> points = new ArrayList<>();
        IntStream.range(0, readings.size()).forEach(k -> points.add(nonNegative(Point.of(readings, k))));
        if (basis.tails().isEmpty() || !readings.tally().hasCdf()) {
            return points;
        }
        Survey survey = basis.survey().orElseThrow();
        TailSampling tails = basis.tails().get();
        for (Side side : Side.values()) {
            List<Integer> doubtful = IntStream.range(0, readings.size())
                    .filter(k -> Side.of(survey.cdf(readings.x()[k])) == side
                            && isDoubtful(readings, k, side, named, densities))
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> side.sign() * readings.x()[k]))
                    .toList();
            while (!doubtful.isEmpty()) {
                doubtful = doubtful.subList(
                        revise(readings, doubtful, side, named ? tails.namedAim() : tails.aim(), densities, points),
                        doubtful.size());
            }
        }
        return points;
    }

    private boolean isFar(Readings readings, int k) {
        Range range = basis.survey().orElseThrow().range();
        return !range.widened(2 * basis.sampler().atoms().margin(readings.x()[k]))
                .contains(readings.x()[k]);
    }

    private boolean isBeyondReach(Readings readings, int k, Side side) {
        return isFar(readings, k) && basis.isBeyondReach(readings.tail(side, k).value());
    }

    private boolean isDoubtful(Readings readings, int k, Side side, boolean named, boolean densities) {
        // An estimator that was chosen for a narrower range may be flat here.
        boolean flat = basis.settings().chooses() && readings.tally().loses();
        boolean rough = basis.needsSecond(
                isBeyondReach(readings, k, side), readings.tail(side, k).relativeError());
        return (named || isFar(readings, k)) && (flat || rough || (densities && hasRoughDensity(readings, k, side)));
    }

    private boolean hasRoughDensity(Readings readings, int k, Side side) {
        Stat density = readings.audited().density(k);
        return readings.tail(side, k).value() < IN_A_TAIL
                && density.value() > 0
                && basis.needsSecond(false, density.relativeError());
    }

    /** Revises the first of these points, which run outwards, and those after it that its runs serve. Returns how many. */
    private int revise(
            Readings readings, List<Integer> places, Side side, Aim aim, boolean densities, List<Point> points) {
        TailSampling tails = basis.tails().orElseThrow();
        IntFunction<Tail> tailAt = k -> Tail.beyond(side, readings.x()[k]);
        Optional<TailSampling.Sampled> found = tails.of(tailAt.apply(places.get(0)), aim);
        if (found.isEmpty()) {
            places.forEach(k -> points.set(k, unfound(readings, k, side)));
            return places.size();
        }
        TailSampling.Sampled sampled = found.get();
        int[] served = IntStream.range(0, places.size())
                .takeWhile(i -> i == 0 || sampled.suits(sampled.probability(tailAt.apply(places.get(i)))))
                .map(places::get)
                .toArray();
        // An estimator that the user named keeps its values, and the search takes the place of its allowance for the
        // unseen.
        Readings own = basis.settings().chooses() ? readings : readings.audited();

        Map<Integer, Opinions> opinions = new HashMap<>();
        for (int k : served) {
            boolean complete =
                    !readings.tally().loses() && basis.isComplete(isBeyondReach(readings, k, side), sampled.regions());
            opinions.put(k, new Opinions(own.tail(side, k), sampled.runs().mean(tailAt.apply(k)), complete, 1));
            Stat tail = basis.weigh(opinions.get(k), "the tail beyond " + Numbers.digits(readings.x()[k], 6));
            boolean replaced = basis.settings().chooses() && !opinions.get(k).prefersFirst();
            points.set(k, new Point(own.density(k), Optional.of(Point.Tails.of(side, tail)), replaced));
        }
        int[] unsure = Arrays.stream(served)
                .filter(k -> densities && (!opinions.get(k).prefersFirst() || hasRoughDensity(readings, k, side)))
                .toArray();
        double[] x = Arrays.stream(unsure).mapToDouble(k -> readings.x()[k]).toArray();
        List<Stat> seconds = RegionDensity.at(basis, sampled, x);
        if (seconds.isEmpty() && basis.hasDensity()) {
            Arrays.stream(unsure)
                    .filter(k -> !opinions.get(k).firstIsComplete())
                    .findFirst()
                    .ifPresent(k -> basis.warnings().add(Warning.unconfirmedDensity(readings.x()[k])));
        }
        for (int i = 0; i < seconds.size(); i++) {
            int k = unsure[i];
            Opinions both =
                    new Opinions(own.density(k), seconds.get(i), opinions.get(k).firstIsComplete(), 1);
            points.set(k, points.get(k).withDensity(basis.weigh(both, "the density at " + Numbers.digits(x[i], 6))));
        }
        return served.length;
    }

    /** Where the search finds no point of a tail, the lines are all that there is. */
    private Point unfound(Readings readings, int k, Side side) {
        Stat tail = readings.audited().tail(side, k);
        if (tail.value() > Floors.OUT_OF_REACH) {
            if (!basis.isSmooth()) {
                basis.warnings().add(Warning.unconfirmed(readings.x()[k]));
            }
            return Point.of(readings.audited(), k);
        }
        // A closed form can go deeper than any search.
        double unreached = tail.value() > 0 && basis.isSmooth() ? 0 : Floors.OUT_OF_REACH;
        return new Point(
                readings.audited().density(k).widened(unreached / readings.scale()),
                Optional.of(Point.Tails.of(side, tail.widened(unreached))),
                false);
    }

    /** The boundary kernel of a sample can dip below 0. */
    private Point nonNegative(Point point) {
        return basis.settings().subject() instanceof Subject.Sample
                ? point.withDensity(new Stat(
                        Math.max(0, point.density().value()), point.density().se()))
                : point;
    }
}
