/** Programs for the drag profiler. The first argument names one. */
public class Dragging {
    static final int MB = 1_000_000;
    static byte[] big;
    static Object garbage;
    static int sink;

    public static void main(String[] args) {
        switch (args[0]) {
            case "late" -> hold(false);
            case "prompt" -> hold(true);
            case "patterns" -> patterns();
            default -> throw new IllegalArgumentException(args[0]);
        }
    }

    static void allocate(int bytes) {
        for (int done = 0; done < bytes; done += 1000) {
            garbage = new byte[984];
        }
    }

    static void hold(boolean clearsPromptly) {
        big = new byte[MB - 16]; // big
        sink += big[5]; // last use
        if (clearsPromptly) {
            big = null;
        }
        allocate(10 * MB);
        big = null;
        allocate(MB);
    }

    static class Built {
        long a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8;
    }

    static Built[] unused = new Built[2000];
    static int[][] rare = new int[100][];
    static int[][] finished = new int[100][];
    static int[][] mixed = new int[100][];

    static void patterns() {
        for (int i = 0; i < unused.length; i++) {
            unused[i] = new Built(); // never
        }
        for (int i = 0; i < 100; i++) {
            rare[i] = new int[500]; // seldom
            finished[i] = new int[500]; // early
            mixed[i] = new int[500]; // mixed
            sink += finished[i][0] + mixed[i][0] + (i % 10 == 0 ? rare[i][0] : 0);
        }
        allocate(5 * MB);
        for (int i = 0; i < 70; i++) {
            sink += mixed[i][0];
        }
        allocate(MB / 5);
    }
}
