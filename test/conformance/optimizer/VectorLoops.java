// Guards loops that compute one array from others a vector at a time: at every length, with arrays that overlap, and
// with ranges that do not fit.
// stress: 101

import java.util.Arrays;

public class VectorLoops {
    static final int LENGTH = 70;
    static final VectorLoops AMPLIFIER = new VectorLoops();
    static long digest;
    float gain = 0.75f;

    static void scaleAndSubtract(double[] row, double[] pivot, double factor, int from, int to) {
        for (int j = from; j < to; j++) {
            row[j] -= factor * pivot[j];
        }
    }

    static void shifted(int[] target, int[] source, int offset, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] = (source[i + offset] * 3 >> 1 ^ target[i] << 33) - (source[i] >>> offset & 0xff | 4) + offset;
        }
    }

    /** The factor may be one of the elements that are being written. */
    static void multiplyRow(double[][] product, double[][] left, double[][] right, int i, int k) {
        for (int j = 0; j < LENGTH; j++) {
            product[i][j] += left[i][k] * right[k & 1][j];
        }
    }

    static void mix(long[] target, long[] source, long key, int back) {
        int i = back;
        // What is known of this element says nothing of the others.
        target[i] = key;
        for (; i < target.length; i++) {
            target[i] = (target[i] + key ^ source[i - back]) - (source[i] & key | 1);
        }
    }

    void amplify(float[] samples, float[] divisors, int to) {
        for (int i = 0; i < to; i++) {
            samples[i] = (samples[i] * gain + 1) / divisors[i] - divisors[0];
        }
    }

    /** These only look as if they could be vectorised. */
    static int others(int[] target, int[] source, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            target[i] = source[i] + i;
        }
        for (int i = 0; i < count; i++) {
            sum += target[i] = source[i] + 1;
        }
        for (int i = 0; i < count - 1; ) {
            target[i++] = source[i];
        }
        for (int i = 0; i < count; i++) {
            target[i] = target[source[i] & 31] << source[i];
        }
        return sum;
    }

    static void round(int round) {
        int from = round % 3;
        int to = LENGTH - 6 - round % 7;
        double[][] rows = new double[2][LENGTH];
        int[] ints = new int[LENGTH];
        long[] longs = new long[LENGTH];
        float[] floats = new float[LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            ints[i] = (i + round) * 0x9e3779b9;
            longs[i] = ints[i] * 0x123456789L;
            floats[i] = i - 9;
            rows[0][i] = i / 7.0;
            rows[1][i] = i == round ? Double.NaN : round - i;
        }
        scaleAndSubtract(rows[0], rows[round & 1], 0.3, from, to);
        multiplyRow(rows, round % 3 == 0 ? rows : new double[][] {rows[1], rows[0]}, rows, round & 1, round % LENGTH);
        shifted(ints, round % 4 == 3 ? ints.clone() : ints, round % 11 - 5, 5 + from, to);
        mix(longs, round % 5 == 0 ? longs.clone() : longs, -round, round % 4);
        AMPLIFIER.amplify(floats, round % 2 == 0 ? floats : floats.clone(), to);
        digest += others(ints, ints.clone(), to);
        try {
            scaleAndSubtract(rows[0], rows[1], 2, 0, round < 56 ? round % 20 : LENGTH + 1);
        } catch (ArrayIndexOutOfBoundsException e) {
            System.out.println(e.getMessage());
        }
        digest = 31 * digest + Arrays.deepHashCode(new Object[] {rows, ints, longs, floats});
    }

    public static void main(String[] args) {
        for (int round = 0; round < 60; round++) {
            round(round);
        }
        System.out.println(digest);
    }
}
