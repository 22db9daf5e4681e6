package org.condense.internal.survey;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.condense.internal.line.NothingHidden;
import org.condense.internal.line.Profile;
import org.condense.internal.line.Section;
import org.condense.internal.model.Output;
import org.condense.internal.model.Pilot;
import org.condense.internal.model.Spec;

/** Takes a model's {@link Survey}: its output at fixed points, and a slope at each that tells atoms from the rest. */
final class Surveyor {
    /** The most runs, which put 32 beyond each end of the default range. */
    private static final int MOST = 1 << 15;

    /** The fewest runs, and the most of code, whose true cost is unknown. */
    private static final int FEWEST = 1 << 11;

    private static final int MOST_OF_CODE = 1 << 12;

    /** The work allowed: a third of what a whole estimate may take. */
    private static final double WORK = 1e9;

    /** Code may read variables that change between runs, so only a formula's survey is kept. */
    private static final Map<Spec, Survey> KEPT = Collections.synchronizedMap(new WeakHashMap<>());

    /** Slopes fade by degrees if, for every ten that look flat, one more is below this share of the range. */
    private static final double FAINT = 1e-7;

    private static final int FAINT_PART = 10;

    private Surveyor() {}

    static Survey of(Spec spec) {
        return spec.isFormula() ? KEPT.computeIfAbsent(spec, Surveyor::take) : take(spec);
    }

    private static Survey take(Spec spec) {
        Profile profile = Profile.across(spec, new NothingHidden(spec.dimension()));
        double work = profile.work() + profile.lineWork() + Output.DRAW * spec.dimension();
        int n = Integer.highestOneBit(
                (int) Math.max(FEWEST, Math.min(spec.isFormula() ? MOST : MOST_OF_CODE, WORK / work)));
        DoubleStream.Builder allValues = DoubleStream.builder();
        DoubleStream.Builder allSlopes = DoubleStream.builder();
        Section section = new Section(profile);
        Pilot.visit(spec.dimension(), n, block -> {
            section.load(block);
            for (int first = 0; first < block.size(); first += section.lanes()) {
                int count = Math.min(section.lanes(), block.size() - first);
                for (int i = 0; i < count; i++) {
                    section.line[i] = first + i;
                }
                section.evaluate(count);
                for (int i = 0; i < count; i++) {
                    allValues.add(section.value[i]);
                    allSlopes.add(section.slope[i]);
                }
            }
        });
        double[] values = allValues.build().toArray();
        double[] sorted = Pilot.sorted(values);
        Undefined.refuseIfNoticeable(spec, 1 - (double) sorted.length / n, n);
        return classify(values, allSlopes.build().toArray(), sorted);
    }

    /**
     * Returns whether slopes fade away by degrees, as where 1 - (1 - p)^12 nears 1. The slope on a true atom is 0 or the
     * rounding of terms that cancel, with nothing between that and the slopes elsewhere.
     */
    private static boolean saturates(double[] values, double[] slopes, double width) {
        long flat = IntStream.range(0, values.length)
                .filter(i -> slopes[i] != 0 && Section.isFlat(slopes[i], values[i], width))
                .count();
        long faint = IntStream.range(0, values.length)
                .filter(i -> !Section.isFlat(slopes[i], values[i], width) && Math.abs(slopes[i]) < FAINT * width)
                .count();
        return flat > 0 && faint * FAINT_PART >= flat;
    }

    private static Survey classify(double[] values, double[] slopes, double[] sorted) {
        double width = Survey.central(sorted, Survey.BEYOND_RANGE).width();
        boolean saturates = saturates(values, slopes, width);
        double[] smooth = new double[values.length];
        double[] flat = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            boolean isFlat = saturates ? slopes[i] == 0 : Section.isFlat(slopes[i], values[i], width);
            smooth[i] = isFlat ? Double.NaN : values[i];
            flat[i] = isFlat ? values[i] : Double.NaN;
        }
        double[] levels = Pilot.sorted(flat);
        double[] continuous = levels.length == 0 ? sorted : Pilot.sorted(smooth);
        return new Survey(sorted, continuous, Atoms.of(levels, Survey.spread(continuous, sorted)));
    }
}
