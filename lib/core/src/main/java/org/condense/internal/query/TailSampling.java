package org.condense.internal.query;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.condense.internal.math.Hash;
import org.condense.internal.result.Randomization;
import org.condense.internal.result.Stat;
import org.condense.internal.run.Budget;
import org.condense.internal.run.Settings;
import org.condense.internal.run.Size;
import org.condense.internal.space.Terrain;
import org.condense.internal.survey.Side;
import org.condense.internal.tail.Proposal;
import org.condense.internal.tail.Regions;
import org.condense.internal.tail.Search;
import org.condense.internal.tail.Tail;
import org.condense.internal.tail.WeightedRuns;

/** Gives second opinions: it searches a tail for its regions, samples them to the tolerance, and remembers the latest. */
public final class TailSampling {
    /** The runs in all, at first and at most. Each is kept, in 16 bytes. */
    private static final int FIRST_RUNS = 1 << 14;

    private static final int MOST_RUNS = 1 << 22;

    /** The work of keeping a run, and of reading it for each answer, counted as in a program. */
    private static final int KEEPING = 300;

    /** A far tail with a relative error above this rests on a few heavy weights, and heavier ones may not have been met. */
    private static final double FEW_HEAVY_RUNS = 0.15;

    /** A search costs about as much as this many runs. */
    private static final double SEARCH = 1 << 16;

    /** Each replication has at least this many, since weights are skewed. */
    private static final int FEWEST = 64;

    /** A tail may take half of the budget, or four whole ones at a named point: a long random sum needs that for 0.5%. */
    private static final int BUDGET_PART = 2;

    private static final int NAMED_BUDGETS = 4;

    /** Runs serve another level if its probability is between a hundredth of the searched one's and three times it. */
    private static final double DEEPER = 100;

    private static final double SHALLOWER = 3;

    /** The samplings that are kept: both tails, each for a probability and for a moment, as memory allows. */
    private static final int KEPT = 4;

    /** The searches for a quantile's level. Each gains a factor of 1,000 or more. */
    private static final int MOST_LEVELS = 6;

    private final Terrain terrain;
    private final Settings settings;
    private final Set<Warning> warnings;
    private final Map<Tail, Optional<Regions>> searched = new HashMap<>();
    private final Deque<Sampled> latest = new ArrayDeque<>();

    /** A tail's regions, and runs that were drawn from them. */
    record Sampled(Regions regions, Aim aim, WeightedRuns runs) {
        double probability(Tail tail) {
            return runs.mean(Tail.beyond(tail.side(), tail.level())).value();
        }

        /** Returns whether the regions are near enough to where a tail of this probability lies. */
        boolean suits(double probability) {
            double own = probability(regions.tail());
            return probability * DEEPER >= own && probability <= SHALLOWER * own;
        }
    }

    TailSampling(Terrain terrain, Settings settings, Set<Warning> warnings) {
        this.warnings = warnings;
        this.terrain = terrain;
        this.settings = settings;
    }

    synchronized Optional<Regions> regions(Tail tail) {
        if (searched.size() > KEPT * KEPT) {
            searched.clear();
        }
        return searched.computeIfAbsent(tail, own -> Search.of(terrain, own));
    }

    /** Returns the aim for a tail that was asked for. */
    Aim aim() {
        return new Aim(settings.size().ofTails(), 0, settings.budget().part(BUDGET_PART));
    }

    /** Returns the aim for the tail at a point that the user named, which is then the purpose of the whole estimate. */
    Aim namedAim() {
        return settings.size() instanceof Size.Fixed
                ? aim()
                : aim().within(settings.sparingBudget().times(NAMED_BUDGETS));
    }

    Optional<Sampled> of(Tail tail) {
        return of(tail, aim());
    }

    /** Samples a tail, unless the search or the runs found no point of it. The result does not depend on earlier questions. */
    synchronized Optional<Sampled> of(Tail tail, Aim aim) {
        return latest.stream()
                .filter(sampled -> sampled.regions.tail().equals(tail) && sampled.aim.equals(aim))
                .findAny()
                .or(() -> regions(tail).map(regions -> sample(regions, aim)))
                .filter(sampled -> sampled.probability(tail) > 0);
    }

    private Sampled sample(Regions regions, Aim aim) {
        Proposal proposal = regions.proposal();
        long most = mostRuns(proposal, aim.budget());
        long n = firstRuns(most);
        while (true) {
            WeightedRuns runs = runs(proposal, n);
            Stat gain = runs.mean(regions.tail());
            double excess = aim.excess(gain);
            if (excess <= 1 || n >= most) {
                if (excess > 1
                        && gain.relativeError() > FEW_HEAVY_RUNS
                        && !terrain.survey().range().contains(regions.tail().level())) {
                    warnings.add(Warning.poorlySampled(regions.tail().level()));
                }
                latest.addFirst(new Sampled(regions, aim, runs));
                while (latest.size() > KEPT
                        || (latest.size() > 1
                                && latest.stream()
                                                .mapToLong(kept -> kept.runs.size())
                                                .sum()
                                        > MOST_RUNS)) {
                    latest.removeLast();
                }
                return latest.getFirst();
            }
            n = grown(n, excess, most);
        }
    }

    /** Returns whether a search would leave half of a budget for the runs. */
    boolean affordsSearch(Budget budget) {
        return budget.work() > 2 * SEARCH * terrain.landscape().work();
    }

    /** Makes replications of at least n runs each. */
    WeightedRuns runs(Proposal proposal, long n) {
        Randomization randomization = randomization();
        return WeightedRuns.of(
                terrain.landscape(),
                proposal,
                randomization,
                randomization.points().size(n));
    }

    /** Returns the n that sampling starts with, given the largest. */
    long firstRuns(long most) {
        return Math.min(most, perReplication(FIRST_RUNS));
    }

    /** Returns the largest n that a budget allows for runs of a proposal. */
    long mostRuns(Proposal proposal, Budget budget) {
        return affordable(budget, terrain.landscape().work() + proposal.work() + KEEPING, MOST_RUNS);
    }

    /** Returns the n at which an error that falls like n^-2/3, between plain sampling and a net at its best, is small enough. */
    static long grown(long n, double excess, long most) {
        return Math.min(
                most, 2 * n * Long.highestOneBit((long) Math.min((double) most, Math.max(1, Math.pow(excess, 1.5)))));
    }

    /** Returns the user's points, under a seed of their own, so that the two opinions are independent. */
    Randomization randomization() {
        return settings.randomization()
                .withSeed(Hash.of(settings.randomization().seed(), 1));
    }

    /** Returns the n for this many points in all. */
    long perReplication(int points) {
        return Long.highestOneBit(
                Math.max(FEWEST, points / settings.randomization().replications()));
    }

    /** Returns the largest n for points of this cost each. */
    long affordable(Budget budget, double each, int mostInAll) {
        return budget.affords(each * settings.randomization().replications(), FEWEST, perReplication(mostInAll));
    }

    /** Samples the tail that holds about this probability, whose level is found on the way. */
    Optional<Sampled> ofProbability(Side side, double probability) {
        double level = Search.levelOf(terrain, side, probability);
        Optional<Sampled> best = Optional.empty();
        for (int search = 0; search < MOST_LEVELS; search++) {
            // If nothing lies beyond the level, it is an atom at the end of the support, and the tail is the atom.
            Tail above = Tail.beyond(side, side == Side.UPPER ? level : Math.nextDown(level));
            Tail from = Tail.beyond(side, side == Side.UPPER ? Math.nextDown(level) : level);
            Optional<Sampled> sampled = of(above).or(() -> of(from));
            if (sampled.isEmpty()) {
                return best;
            }
            best = sampled;
            double quantile = sampled.get().runs.quantile(side, probability).value();
            if (quantile == level || sampled.get().suits(probability)) {
                return best;
            }
            level = quantile;
        }
        return best;
    }
}
