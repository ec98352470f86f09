// Guards System.arraycopy and array clones: overlap in both directions, every element size, a copy that fails part of
// the way through, and HotSpot's message for each failure.
import java.util.Arrays;

public class ArrayCopies {
    static void copy(Object from, int start, Object to, int at, int length) {
        System.arraycopy(from, start, to, at, length);
    }

    static void overlap(int start, int at, int length) {
        byte[] bytes = {1, 2, 3, 4, 5, 6, 7};
        char[] chars = {'a', 'b', 'c', 'd', 'e', 'f', 'g'};
        int[] ints = {1, 2, 3, 4, 5, 6, 7};
        long[] longs = {-1, -2, -3, -4, -5, -6, -7};
        String[] strings = {"a", "b", "c", "d", "e", "f", "g"};
        System.arraycopy(bytes, start, bytes, at, length);
        System.arraycopy(chars, start, chars, at, length);
        System.arraycopy(ints, start, ints, at, length);
        copy(longs, start, longs, at, length);
        copy(strings, start, strings, at, length);
        long[] cloned = longs.clone();
        long digest = 0;
        for (int i = 0; i < bytes.length; i++) {
            digest = digest * 31 + bytes[i] + chars[i] * 3 + ints[i] * 5 + cloned[i] * 7 + strings[i].charAt(0);
        }
        Tally.add("overlap", digest);
    }

    static void attempt(Object from, int start, Object to, int at, int length) {
        try {
            copy(from, start, to, at, length);
            System.out.println("copied");
        } catch (NullPointerException e) {
            System.out.println("NullPointerException");
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) {
        for (int i = 0; i < 720; i++) {
            overlap(i % 4, i / 4 % 4, i / 16 % 5);
        }
        Tally.print();
        int[] ints = new int[4];
        String[] strings = new String[4];
        attempt(null, 0, ints, 0, 0);
        attempt(ints, 0, null, 0, 0);
        attempt("text", 0, ints, 0, 0);
        attempt(ints, 0, "text", 0, 0);
        attempt(ints, 0, new long[4], 0, 0);
        attempt(new byte[1], 0, new boolean[1], 0, 1);
        attempt(ints, 0, strings, 0, 1);
        attempt(strings, 0, ints, 0, 1);
        for (Object array : new Object[] {ints, strings}) {
            attempt(array, -1, array, 0, 1);
            attempt(array, 0, array, -1, 1);
            attempt(array, 0, array, 0, -1);
            attempt(array, 2, array, 0, 3);
            attempt(array, 0, array, 2, 3);
            attempt(array, 1, array, 1, Integer.MAX_VALUE);
            attempt(array, 4, array, 4, 0);
            attempt(array, 5, array, 0, 0);
        }
        attempt(new Object[] {"a", null, 3, "d"}, 0, strings, 0, 4);
        System.out.println(Arrays.toString(strings));
        attempt(new Integer[] {1}, 0, strings, 0, 1);
        attempt(new Integer[] {null}, 0, strings, 0, 1);
        System.out.println(Arrays.toString(strings));
    }
}
