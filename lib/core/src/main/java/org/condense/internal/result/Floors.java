package org.condense.internal.result;

/**
 * Errors that replications cannot show. Jumps and extremes are in their spread on average, so those only set a floor under
 * it; what no run has met is added.
 *
 * @param density what the estimator's own jumps and extremes could add to the density, at each point
 * @param tails the same for the cdf and the survival function
 * @param unseen the probability of a kind of run that no replication need have met; 0 where there can be none
 */
@SuppressWarnings("ArrayRecordComponent")
public record Floors(double[] density, double[] tails, double unseen) {
    /** Lines end, and searches give up, where this little probability is left. */
    public static final double OUT_OF_REACH = 1e-19;

    public static Floors none(int points) {
        return new Floors(new double[points], new double[points], 0);
    }

    /** Returns the whole error of the tails at one point, given that which the replications show. */
    public double tail(int k, double shown) {
        return Math.hypot(Math.max(shown, tails[k]), unseen);
    }

    /** Returns these without the allowance for runs never met. */
    public Floors audited() {
        return new Floors(density, tails, 0);
    }
}
