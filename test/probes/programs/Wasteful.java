/** Programs for the access and waste profilers. The first argument names one. */
public class Wasteful {
    static final int M = 30;
    static final int N = 50;

    public static void main(String[] args) {
        int result = switch (args[0]) {
            case "classes" -> classes();
            case "nest" -> nest();
            case "references" -> references();
            case "uniform" -> uniform();
            case "dead" -> dead(new int[N]);
            case "silent" -> silent(new int[N]);
            case "reread" -> reread(new int[N]);
            case "clean" -> clean(new int[N]);
            default -> throw new IllegalArgumentException(args[0]);
        };
        if (result == Integer.MIN_VALUE) {
            throw new AssertionError();
        }
    }

    static int classes() {
        int sum = 0;
        for (int round = 0; round < 3000; round++) {
            long[] written = new long[2]; // write only
            written[0] = written[1] = round;
            int[] read = new int[2]; // write, read
            read[0] = read[1] = round;
            sum += read[0];
            int[] changed = new int[2]; // write, read, write
            changed[0] = changed[1] = round;
            changed[1]++;
            int[] sometimes = new int[2]; // read in one round of four
            sometimes[0] = sometimes[1] = round;
            sum += round % 4 == 0 ? sometimes[1] : 0;
        }
        char[] buffer = new char[8192]; // roomy
        System.arraycopy(new char[100], 0, buffer, 0, 100);
        return sum + buffer[7];
    }

    static int[] ascending(int length) {
        int[] values = new int[length];
        for (int i = 0; i < length; i++) {
            values[i] = i + 1;
        }
        return values;
    }

    static int nest() {
        int[] a = ascending(N);
        int[] b = ascending(M);
        int sum = 0;
        for (int i = 0; i < M; i++) { // outer
            for (int k = 0; k < N; k++) { // inner
                sum += b[i]; // invariant
                sum += a[k]; // rescanned
            }
        }
        return sum;
    }

    static int references() {
        Object[] objects = new Object[N];
        int sum = 0;
        for (int i = 0; i < M; i++) {
            for (int k = 0; k < N; k++) {
                Object old = objects[k]; // reloaded
                sum += new int[200].length;
                if (old == null) {
                    objects[k] = new Object();
                }
            }
        }
        return sum;
    }

    static int uniform() {
        int[] zeros = new int[1000];
        int sum = 0;
        for (int i = 0; i < zeros.length; i++) {
            sum += zeros[i]; // uniform
        }
        return sum;
    }

    static int dead(int[] cells) {
        int sum = 0;
        for (int step = 1; step < 40_000; step++) {
            cells[step % N] = -step; // overwritten
            cells[step % N] = step; // overwriting
            sum += cells[step % N];
        }
        return sum;
    }

    static int silent(int[] cells) {
        int sum = 0;
        for (int step = 1; step < 40_000; step++) {
            cells[step % N] = step; // changing
            sum += cells[step % N];
            cells[step % N] = step; // same again
            sum += step % 2 == 0 ? 0 : cells[step % N];
        }
        return sum;
    }

    static int reread(int[] cells) {
        int sum = 0;
        for (int step = 1; step < 40_000; step++) {
            cells[step % N] = step;
            sum += cells[step % N]; // fresh
            sum += cells[step % N]; // read again
        }
        return sum;
    }

    static int clean(int[] cells) {
        int sum = 0;
        for (int step = 1; step < 40_000; step++) {
            cells[step % N] = step;
            sum += cells[step % N];
        }
        return sum;
    }
}
