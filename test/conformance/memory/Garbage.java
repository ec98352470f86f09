// Makes garbage in few allocations, and offers a safepoint at which objects sometimes move.
public final class Garbage {
    private static final int CHUNK_KILOBYTES = 2;
    private static final int CALLS_PER_COLLECTION = 701;

    /** Holds the latest chunk, so that no compiler can remove the allocation. */
    public static byte[] latest;
    private static int calls;
    private Garbage() {}

    public static void make(int kilobytes) {
        for (int made = 0; made < kilobytes; made += CHUNK_KILOBYTES) {
            latest = new byte[CHUNK_KILOBYTES * 1024];
        }
    }

    /** Collects on a few calls, rarely enough that the callers are compiled in between. */
    public static void collectSometimes() {
        if (++calls % CALLS_PER_COLLECTION == 0) {
            System.gc();
            make(16);
        }
    }
}
