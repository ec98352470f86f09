// Guards the copying, filling, comparing and cloning that compiled code does for itself, at every length around the
// widths of its moves, and with ranges that do not fit.
// stress: 101

import java.util.Arrays;

public class VectorIntrinsics {
    static final class Pair implements Cloneable {
        long number;
        Object other;

        Object copy() throws CloneNotSupportedException {
            return clone();
        }
    }

    static long digest;

    static void note(long value) {
        digest = 31 * digest + value;
    }

    static byte[] counting(int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) (i + 1);
        }
        return bytes;
    }

    static void copies(int length) {
        for (int shift : new int[] {-17, -1, 0, 3, 16}) {
            byte[] bytes = counting(length + 40);
            System.arraycopy(bytes, 20, bytes, 20 + shift, length);
            byte[] other = new byte[length + 2];
            System.arraycopy(bytes, 20 - shift, other, 1, length);
            note(Arrays.hashCode(bytes) + 7L * Arrays.hashCode(other.clone()));
        }
    }

    static void fills(int length, int from, int to) {
        byte[] bytes = new byte[length];
        char[] chars = new char[length];
        int[] ints = new int[length];
        double[] doubles = new double[length];
        Arrays.fill(bytes, from, to, (byte) -3);
        Arrays.fill(chars, (char) 0x8001);
        Arrays.fill(chars, from, to, 'x');
        int before = ints[from];
        Arrays.fill(ints, from, to, -length);
        Arrays.fill(doubles, from, to, -0.5);
        note(Arrays.hashCode(bytes) + Arrays.hashCode(chars) + Arrays.hashCode(ints) + Arrays.hashCode(doubles));
        note(ints[from] - before);
    }

    static void compares(byte[] left, byte[] right, int from, int to) {
        note(Arrays.equals(left, right) ? 1 : 0);
        note(Arrays.mismatch(left, from, to, right, from, right.length));
    }

    static void comparesWide(int length) {
        long[] left = new long[length];
        long[] right = left.clone();
        note(Arrays.mismatch(left, right));
        if (length > 0) {
            right[length - 1] = 1L << 60;
        }
        note(Arrays.mismatch(left, right) + (Arrays.equals(left, right) ? 100 : 0));
    }

    static void refuses(Runnable attempt) {
        try {
            attempt.run();
            System.out.println("accepted");
        } catch (RuntimeException refusal) {
            System.out.println(refusal.getClass().getName());
        }
    }

    public static void main(String[] args) throws CloneNotSupportedException {
        for (int step = 0; step < 80; step++) {
            int length = step < 70 ? step : 183 + step;
            copies(length);
            fills(length + 2, 1, length + 1);
            comparesWide(length);
            byte[] changed = counting(length);
            compares(counting(length), changed, 0, length);
            compares(counting(length + 1), changed, length / 2, length + 1);
            for (int at = 0; at < length; at += 1 + length / 3) {
                changed[length - 1 - at] = 0;
                compares(counting(length), changed, 0, length);
            }
            Pair pair = new Pair();
            pair.number = -step;
            pair.other = changed;
            Pair copy = (Pair) pair.copy();
            note(copy != pair && copy.other == changed && copy.getClass() == Pair.class ? copy.number : 1);
        }
        System.out.println(digest);
        refuses(() -> fills(4, 3, 2));
        refuses(() -> fills(4, -1, 2));
        refuses(() -> fills(4, 1, 5));
        refuses(() -> compares(new byte[2], new byte[2], 0, 3));
        refuses(() -> compares(null, new byte[0], 0, 0));
        refuses(() -> compares(new byte[0], null, 0, 0));
        System.out.println(digest);
    }
}
