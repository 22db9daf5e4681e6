package org.condense.internal.math;

import java.util.List;
import java.util.stream.IntStream;

/** A little algebra on short vectors, such as one point or one gradient. */
public final class Vectors {
    private Vectors() {}

    /** Returns the inner product, as four interleaved sums, which do not wait for each other. */
    public static double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int j = 0;
        for (; j + 3 < a.length; j += 4) {
            first += a[j] * b[j];
            second += a[j + 1] * b[j + 1];
            third += a[j + 2] * b[j + 2];
            fourth += a[j + 3] * b[j + 3];
        }
        for (; j < a.length; j++) {
            first += a[j] * b[j];
        }
        return first + second + third + fourth;
    }

    /** Adds scale · b to a. */
    public static void addScaled(double[] a, double scale, double[] b) {
        for (int j = 0; j < a.length; j++) {
            a[j] += scale * b[j];
        }
    }

    /** Returns the index of the item of largest size. */
    public static int largest(double[] a) {
        int largest = 0;
        for (int j = 1; j < a.length; j++) {
            largest = Math.abs(a[j]) > Math.abs(a[largest]) ? j : largest;
        }
        return largest;
    }

    /** Divides a vector by the size of its largest item, so that its powers neither overflow nor all underflow. */
    public static void rescale(double[] a) {
        double size = Math.abs(a[largest(a)]);
        for (int j = 0; j < a.length; j++) {
            a[j] = size == 0 ? 0 : a[j] / size;
        }
    }

    /** Returns the vector scaled to length 1, or a zero vector as it is. */
    public static double[] unit(double[] a) {
        double[] unit = a.clone();
        rescale(unit);
        double length = Math.max(1, Math.sqrt(dot(unit, unit)));
        for (int j = 0; j < a.length; j++) {
            unit[j] /= length;
        }
        return unit;
    }

    /** Returns what is left of a vector without its parts along some orthogonal unit vectors. */
    public static double[] across(double[] vector, List<double[]> axes) {
        double[] rest = vector.clone();
        axes.forEach(axis -> addScaled(rest, -dot(axis, rest), axis));
        return rest;
    }

    /** Returns {@code count} equally spaced values from one end to the other. */
    public static double[] spaced(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(k -> k == count - 1 ? to : from + (to - from) * k / (count - 1))
                .toArray();
    }

    /** Returns evenly chosen items, the first and the last among them: all, or about {@code most}. */
    public static double[] thinned(double[] items, int most) {
        return IntStream.range(0, items.length)
                .filter(k -> k % (1 + items.length / most) == 0 || k == items.length - 1)
                .mapToDouble(k -> items[k])
                .toArray();
    }

    /** Returns one uniformly random value between each two neighbouring edges. */
    public static double[] stratified(double[] edges, long key) {
        return IntStream.range(0, edges.length - 1)
                .mapToDouble(k -> edges[k] + (edges[k + 1] - edges[k]) * Hash.uniform(Hash.of(key, k)))
                .toArray();
    }
}
