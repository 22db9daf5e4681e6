package org.condense.internal.run;

import org.condense.internal.model.Spec;

/**
 * The work that an estimate may take, from which each stage sizes itself. It is counted in additions and never timed, so
 * that the digits do not depend on the machine.
 *
 * @param work what the last run of the density may take
 */
public record Budget(double work) {
    /** About a second on one core, for a model of up to {@link #SMALL} inputs. */
    private static final double USUAL = 3e9;

    /** The work grows in proportion to the inputs between these counts, so that a large model still gets some points. */
    private static final int SMALL = 40;

    static final int MEDIUM = 120;
    static final int LARGE = 1000;

    static Budget of(Subject subject, Size size, int mostInputs) {
        int inputs = Math.max(
                SMALL, Math.min(mostInputs, subject.model().map(Spec::dimension).orElse(SMALL)));
        return new Budget(USUAL * (size instanceof Size.ToTolerance goal ? goal.effort() : 1) * inputs / SMALL);
    }

    public Budget times(double factor) {
        return new Budget(factor * work);
    }

    /** Returns one of this many equal parts. */
    public Budget part(int parts) {
        return new Budget(work / parts);
    }

    /** Returns the largest power of two, within these limits, of points that each cost this much. */
    public long affords(double each, long least, long most) {
        return Long.highestOneBit((long) Math.max((double) least, Math.min((double) most, work / each)));
    }
}
