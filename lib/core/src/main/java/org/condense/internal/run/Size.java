package org.condense.internal.run;

/** How many points a replication has. */
public sealed interface Size {
    /** Errors of 1e-4 of the peak are thinner than a chart's line. */
    ToTolerance DEFAULT = new ToTolerance(1e-4, 1);

    /** Returns the relative error up to which a tail, or a mean excess, is good enough as it is. */
    double ofTails();

    /** The user gave n. */
    record Fixed(long n) implements Size {
        /** No tolerance was asked for, so only a tail with hardly two digits is worth more work. */
        private static final double ROUGH = 0.03;

        @Override
        public double ofTails() {
            return ROUGH;
        }
    }

    /**
     * n doubles until the errors are small enough, or the {@link Budget} is spent.
     *
     * @param share the largest standard error of the density, as a share of its peak
     * @param effort the work allowed, as a multiple of the default
     */
    record ToTolerance(double share, double effort) implements Size {
        /** A user who names a tolerance will wait minutes for it, where others wait seconds. */
        private static final double ASKED_EFFORT = 50;

        /** A tail probability's relative error may be this many times the share: 0.3% by default. */
        private static final double TAIL_FACTOR = 30;

        public static ToTolerance asked(double share) {
            return new ToTolerance(share, ASKED_EFFORT);
        }

        @Override
        public double ofTails() {
            return TAIL_FACTOR * share;
        }
    }
}
