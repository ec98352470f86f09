import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.function.IntUnaryOperator;

/** Sorts and searches arrays of every element type, in the shapes that trouble sorting algorithms. */
public class UtilSorting {
    public static void main(String[] args) {
        for (int seed = 0; seed < rounds(args); seed++) {
            Random random = new Random(seed);
            int size = 100 + seed * 13;
            sortAll(size, i -> random.nextInt());
            sortAll(size, i -> random.nextInt(4));
            sortAll(size, i -> -i);
            sortAll(size, i -> Math.min(i, size - i));
            sortAll(seed % 30, i -> random.nextInt(9));
        }
        double[] doubles = {0.0, Double.NaN, -0.0, 1 / 0.0, -1.5, Double.MIN_VALUE, -1 / 0.0, -2.5, 0.0};
        float[] floats = {Float.NaN, 0f, -0f, -3f, 2f, -4f};
        Arrays.sort(doubles);
        Arrays.sort(floats);
        print(Arrays.toString(doubles), Arrays.toString(floats), Arrays.binarySearch(doubles, -0.0));
        // Each partition of this array splits off only a few elements, which drives the sort into its fallback.
        int[] hostile = hostile(200);
        long[] wide = new long[hostile.length];
        Arrays.setAll(wide, i -> hostile[i]);
        Arrays.sort(hostile);
        Arrays.sort(wide);
        print(Arrays.hashCode(hostile), Arrays.hashCode(wide));
    }

    static void sortAll(int size, IntUnaryOperator shape) {
        int[] ints = new int[size];
        Arrays.setAll(ints, shape);
        long[] longs = new long[size];
        Arrays.setAll(longs, i -> ints[i] * 0x100000001L);
        Integer[] boxes = new Integer[size];
        Arrays.setAll(boxes, i -> ints[i]);
        char[] chars = new char[size / 4];
        short[] shorts = new short[size / 4];
        byte[] bytes = new byte[size / 4];
        for (int i = 0; i < size / 4; i++) {
            chars[i] = (char) ints[i];
            shorts[i] = (short) ints[i];
            bytes[i] = (byte) ints[i];
        }
        Arrays.sort(ints);
        Arrays.sort(longs, size / 8, size - size / 8);
        Arrays.sort(chars);
        Arrays.sort(shorts);
        Arrays.sort(bytes, size / 16, size / 4);
        Arrays.sort(boxes, (a, b) -> (a & 6) - (b & 6));
        print(Arrays.hashCode(ints), Arrays.hashCode(longs), Arrays.hashCode(boxes), Arrays.hashCode(chars));
        Arrays.sort(boxes);
        print(Arrays.hashCode(shorts), Arrays.hashCode(bytes), Arrays.binarySearch(ints, 2));
        print(Arrays.binarySearch(boxes, 1), Collections.binarySearch(Arrays.asList(boxes), 3));
    }

    /** Plays a median-of-quartiles quicksort, and puts the least values left wherever it is about to sample. */
    static int[] hostile(int size) {
        int[] origin = new int[size];
        Arrays.setAll(origin, i -> i);
        int[] values = new int[size];
        Arrays.setAll(values, i -> size + i * 37 % size);
        for (int from = 0; from < 60; from += 2) {
            int quarter = (size - from) / 4;
            values[origin[from + quarter]] = from;
            values[origin[from + 2 * quarter]] = from + 1;
            origin[from + 2 * quarter] = origin[from];
            origin[from + quarter] = origin[from + 1];
        }
        return values;
    }

    /** An argument repeats the random part with more seeds. */
    static int rounds(String[] args) {
        return args.length == 0 ? 1 : Integer.parseInt(args[0]);
    }

    static void print(Object... values) {
        StringBuilder line = new StringBuilder();
        for (Object value : values) {
            line.append(value).append(" | ");
        }
        System.out.println(line);
    }
}
