// Folds the results of each named operation into one line of output: how many there were, a digest of all of them in
// order, and the last one. Names must be string literals, because they are compared by identity.
public final class Tally {
    private static final int CAPACITY = 128;
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
    private static final String[] names = new String[CAPACITY];
    private static final long[] digests = new long[CAPACITY];
    private static final long[] lastValues = new long[CAPACITY];
    private static final int[] counts = new int[CAPACITY];
    private static int size;
    private static int cursor;

    private Tally() {}

    public static void add(String name, long value) {
        int row = names[cursor] == name ? cursor : find(name);
        long mixed = (digests[row] + value) * MULTIPLIER + 1;
        digests[row] = mixed ^ (mixed >>> 29);
        lastValues[row] = value;
        counts[row]++;
    }

    public static void add(String name, boolean value) {
        add(name, value ? 1L : 0L);
    }

    public static void add(String name, float value) {
        add(name, (long) Float.floatToIntBits(value));
    }

    public static void add(String name, double value) {
        add(name, Double.doubleToLongBits(value));
    }

    public static void add(String name, String value) {
        add(name, value == null ? -1L : value.hashCode());
    }

    public static void print() {
        for (int row = 0; row < size; row++) {
            StringBuilder line = new StringBuilder(names[row]);
            line.append(": count ").append(counts[row]);
            line.append(", digest ").append(Long.toHexString(digests[row]));
            line.append(", last ").append(lastValues[row]);
            System.out.println(line.toString());
        }
    }

    /** Searches onwards from the row last used, since tests visit their rows in a cycle. */
    private static int find(String name) {
        for (int step = 0; step < size; step++) {
            cursor = (cursor + 1) % size;
            if (names[cursor] == name) {
                return cursor;
            }
        }
        cursor = size++;
        names[cursor] = name;
        return cursor;
    }
}
