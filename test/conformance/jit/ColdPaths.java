// Guards the return to the interpreter from a path that compiled code has never seen. The path lies three inlined calls
// deep, every frame has values of every type in its locals and on its stack, and no side effect may be lost or
// repeated.
public class ColdPaths {
    static class Unloaded {
        static long seed = 77;
    }

    static int effects;
    long field = 5;

    static long rare(long value) {
        effects += 1000;
        return value ^ 0x5555555555L;
    }

    static long inner(int mode, long value, int[] box) {
        effects++;
        if (mode == 0) {
            return value + box[0];
        }
        return value + cold(mode, box) + box[0];
    }

    static long cold(int mode, int[] box) {
        switch (mode) {
            case 1:
                return rare(box[0]);
            case 2:
                return Unloaded.seed;
            case 3:
                System.gc();
                return ++box[0];
            case 4:
                return new Throwable().getStackTrace().length;
            case 5:
                Thread.yield();
                return 5;
            default:
                return box[mode];
        }
    }

    synchronized double middle(int mode, float scale, int[] box) {
        int constant = 9;
        return scale * 2 + (field++ + inner(mode, 1L << 40, box)) * 0.5 + constant + scale;
    }

    static double outer(ColdPaths self, int mode, int i) {
        int[] box = {i};
        double before = i / 4.0;
        long onlyInHandler = i * 3L;
        try {
            return before + (i + self.middle(mode, i * 0.5f, box)) + box[0] + effects;
        } catch (ArrayIndexOutOfBoundsException e) {
            return -onlyInHandler;
        }
    }

    static int fibonacci(int n, int odd) {
        if (n == odd) {
            return (int) rare(n);
        }
        return n < 2 ? n : fibonacci(n - 1, odd) + fibonacci(n - 2, odd);
    }

    public static void main(String[] args) {
        ColdPaths self = new ColdPaths();
        for (int mode = 1; mode <= 6; mode++) {
            for (int i = 0; i < 1000; i++) {
                Tally.add("warm", outer(self, 0, i));
            }
            System.out.println(mode + ": " + (long) (outer(self, mode, 17) * 4) + " " + effects + " " + self.field);
            System.out.println(Thread.holdsLock(self));
        }
        Tally.print();
        System.out.println(fibonacci(18, -1) + " " + fibonacci(18, 7) + " " + effects);
    }
}
