package org.condense.internal.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.condense.internal.math.Hash;
import org.condense.internal.math.Kernels;

/**
 * The {@link Kernels} on the Vector API. No vector passes through a method of ours: where the JIT compiler declined to
 * inline one, vectors would become objects and run a hundred times slower. The JDK's own vector exp and log are not
 * used, since their digits change when a method is compiled. A shift count is a constant or a whole vector: JDK 17 can
 * compile any other count so that it reaches the first lane alone.
 */
public final class VectorKernels extends Kernels {
    private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> L = LongVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> HALF = DoubleVector.SPECIES_256;
    private static final long INFINITY = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
    private static final int STEP = D.length();
    private static final long[] STRIDES =
            LongStream.range(0, PADDING).map(i -> i * Hash.GOLDEN).toArray();

    private VectorKernels() {}

    /** Returns these kernels if the processor has vectors of 256 or 512 bits, and otherwise null. */
    public static Kernels ifWide() {
        return (STEP == 4 || STEP == PADDING) && L.length() == STEP ? new VectorKernels() : null;
    }

    @Override
    public void select(double[] test, double scale, double shift, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i += STEP) {
            // Sign bits make the choice at half the cost of masks; a NaN has the largest bits, and sets all of them.
            DoubleVector t = fromArray(D, test, i).fma(scale, shift);
            LongVector positive = broadcast(D, 0.0).sub(t).reinterpretAsLongs().lanewise(ASHR, 63);
            LongVector undefined = LongVector.broadcast(L, INFINITY)
                    .sub(t.abs().reinterpretAsLongs())
                    .lanewise(ASHR, 63);
            LongVector otherwise = fromArray(D, b, i).reinterpretAsLongs();
            fromArray(D, a, i)
                    .reinterpretAsLongs()
                    .lanewise(XOR, otherwise)
                    .and(positive)
                    .lanewise(XOR, otherwise)
                    .or(undefined)
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
        }
    }

    @Override
    public void exp(double[] a, double scale, double shift, double[] out, int n) {
        for (int i = 0; i < n; i += STEP) {
            DoubleVector x = fromArray(D, a, i).fma(scale, shift);
            DoubleVector rounded = x.fma(LOG2_E, ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(broadcast(D, -LN2_LOW), k.fma(broadcast(D, -LN2_HIGH), x));
            DoubleVector s = r.mul(r);
            DoubleVector even = s.fma(1.0 / 479001600, 1.0 / 3628800)
                    .fma(s, broadcast(D, 1.0 / 40320))
                    .fma(s, broadcast(D, 1.0 / 720))
                    .fma(s, broadcast(D, 1.0 / 24))
                    .fma(s, broadcast(D, 0.5));
            DoubleVector odd = s.fma(1.0 / 39916800, 1.0 / 362880)
                    .fma(s, broadcast(D, 1.0 / 5040))
                    .fma(s, broadcast(D, 1.0 / 120))
                    .fma(s, broadcast(D, 1.0 / 6));
            DoubleVector power =
                    rounded.reinterpretAsLongs().add(1023).lanewise(LSHL, 52).reinterpretAsDoubles();
            odd.fma(r, even)
                    .fma(s, r)
                    .fma(power, power)
                    .blend(0.0, x.lt(-708.0))
                    .blend(Double.POSITIVE_INFINITY, x.compare(GT, 709.0))
                    .intoArray(out, i);
        }
    }

    @Override
    public void log(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i += STEP) {
            DoubleVector x = fromArray(D, a, i);
            LongVector bits = x.reinterpretAsLongs();
            LongVector k = bits.add(CENTRING).lanewise(LSHR, 52).sub(1023);
            DoubleVector m = bits.sub(k.lanewise(LSHL, 52)).reinterpretAsDoubles();
            DoubleVector t = m.sub(1.0).div(m.add(1.0));
            DoubleVector s = t.mul(t);
            DoubleVector series = s.fma(2.0 / 19, 2.0 / 17)
                    .fma(s, broadcast(D, 2.0 / 15))
                    .fma(s, broadcast(D, 2.0 / 13))
                    .fma(s, broadcast(D, 2.0 / 11))
                    .fma(s, broadcast(D, 2.0 / 9))
                    .fma(s, broadcast(D, 2.0 / 7))
                    .fma(s, broadcast(D, 2.0 / 5))
                    .fma(s, broadcast(D, 2.0 / 3))
                    .fma(s, broadcast(D, 2.0));
            DoubleVector value = k.add(Double.doubleToRawLongBits(ROUNDER))
                    .reinterpretAsDoubles()
                    .sub(ROUNDER)
                    .fma(broadcast(D, LN2_HIGH + LN2_LOW), series.mul(t));
            broadcast(D, Double.NaN)
                    .blend(Double.NEGATIVE_INFINITY, x.compare(GE, 0.0))
                    .blend(value, x.compare(GE, Double.MIN_NORMAL))
                    .blend(x, x.compare(GT, Double.MAX_VALUE))
                    .intoArray(out, i);
        }
    }

    @Override
    public void horner(double[] c, int first, double[] t, double[] a, double[] out, int n) {
        for (int i = 0; i < n; i += STEP) {
            DoubleVector v = fromArray(D, t, i);
            fromArray(D, a, i)
                    .fma(v, broadcast(D, c[first + 7]))
                    .fma(v, broadcast(D, c[first + 6]))
                    .fma(v, broadcast(D, c[first + 5]))
                    .fma(v, broadcast(D, c[first + 4]))
                    .fma(v, broadcast(D, c[first + 3]))
                    .fma(v, broadcast(D, c[first + 2]))
                    .fma(v, broadcast(D, c[first + 1]))
                    .fma(v, broadcast(D, c[first]))
                    .intoArray(out, i);
        }
    }

    @Override
    public double sum(double[] a, int n) {
        DoubleVector low = DoubleVector.zero(HALF);
        DoubleVector high = DoubleVector.zero(HALF);
        for (int i = 0; i < (n & -PADDING); i += PADDING) {
            low = low.add(fromArray(HALF, a, i));
            high = high.add(fromArray(HALF, a, i + PADDING / 2));
        }
        DoubleVector both = low.add(high);
        return plusRest(both.lane(0) + both.lane(1) + both.lane(2) + both.lane(3), a, n);
    }

    @Override
    public double dot(double[] a, double[] b, int offset) {
        DoubleVector low = DoubleVector.zero(HALF);
        DoubleVector high = DoubleVector.zero(HALF);
        for (int i = 0; i < a.length; i += PADDING) {
            low = low.add(fromArray(HALF, a, i).mul(fromArray(HALF, b, offset + i)));
            high = high.add(fromArray(HALF, a, i + PADDING / 2).mul(fromArray(HALF, b, offset + i + PADDING / 2)));
        }
        DoubleVector both = low.add(high);
        return both.lane(0) + both.lane(1) + both.lane(2) + both.lane(3);
    }

    @Override
    public void prefixes(long key, int level, long[] digits, long mask, long[] bits) {
        for (int i = 0; i < digits.length; i += STEP) {
            LongVector z = LongVector.fromArray(L, digits, i)
                    .lanewise(XOR, mask)
                    .lanewise(LSHR, 1)
                    .or(Long.MIN_VALUE)
                    .lanewise(LSHR, LongVector.broadcast(L, 63L - level))
                    .mul(Hash.GOLDEN)
                    .add(key);
            z = z.lanewise(XOR, z.lanewise(LSHR, 30)).mul(Hash.FIRST);
            z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(Hash.SECOND);
            z.lanewise(XOR, z.lanewise(LSHR, 31)).intoArray(bits, i);
        }
    }

    @Override
    public void flip(int level, long[] digits, long mask, long[] bits, long[] flipped) {
        for (int i = 0; i < digits.length; i += STEP) {
            LongVector levels = LongVector.broadcast(L, level);
            LongVector node = LongVector.fromArray(L, digits, i)
                    .lanewise(XOR, mask)
                    .lanewise(LSHL, levels)
                    .lanewise(LSHR, 65 - LEVELS)
                    .or(1L << (LEVELS - 1));
            LongVector tree = LongVector.fromArray(L, bits, i);
            LongVector flips = LongVector.zero(L);
            for (int k = 0; k < LEVELS; k++) {
                flips = flips.lanewise(LSHR, 1).or(tree.lanewise(LSHR, node).lanewise(LSHL, 63));
                node = node.lanewise(LSHR, 1);
            }
            LongVector.fromArray(L, flipped, i)
                    .lanewise(XOR, flips.lanewise(LSHR, levels))
                    .intoArray(flipped, i);
        }
    }

    @Override
    public void random(long key, long first, double[] out) {
        for (int i = 0; i < out.length; i += STEP) {
            LongVector z = LongVector.fromArray(L, STRIDES, 0).add(key + (first + i) * Hash.GOLDEN);
            z = z.lanewise(XOR, z.lanewise(LSHR, 30)).mul(Hash.FIRST);
            z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(Hash.SECOND);
            z.lanewise(XOR, z.lanewise(LSHR, 31))
                    .lanewise(LSHR, 12)
                    .or(Hash.ONE)
                    .reinterpretAsDoubles()
                    .sub(Hash.ALMOST_ONE)
                    .intoArray(out, i);
        }
    }

    @Override
    public void fractions(long[] digits, long mask, long shift, double[] out) {
        for (int i = 0; i < out.length; i += STEP) {
            LongVector bits =
                    LongVector.fromArray(L, digits, i).lanewise(XOR, mask).add(shift);
            bits.lanewise(LSHR, 12)
                    .or(Hash.ONE)
                    .reinterpretAsDoubles()
                    .sub(Hash.ALMOST_ONE)
                    .intoArray(out, i);
        }
    }
}
