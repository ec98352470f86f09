// Guards on-stack replacement. Each method is called once and becomes hot inside a loop, with locals of every type, a
// lock, a handler, an outer loop, a constructor or a static initialiser around it.
public class LoopEntry {
    static final int TRIPS = 12000;

    static class Table {
        static final int[] SQUARES = new int[256];
        static long total;

        static {
            for (int i = 0; i < TRIPS; i++) {
                SQUARES[i & 255] += square(i);
                total += SQUARES[i * 7 & 255];
            }
        }

        static int square(int value) {
            return value * value + (int) total;
        }
    }

    final long built;

    LoopEntry() {
        long total = 0;
        for (int i = 0; i < TRIPS; i++) {
            total += i ^ total >> 3;
        }
        built = total;
    }

    static String everyType(long untouched, Object kept) {
        byte b = 0;
        char c = 0;
        long l = 1;
        float f = 0;
        double d = 0;
        int[] box = {0};
        for (int i = 0; i < TRIPS; i++) {
            b += 3;
            c -= 7;
            l = l * 31 + i;
            f += 0.25f;
            d += f;
            if (i % 1000 == 0) {
                box = new int[] {box[0] + i};
            }
        }
        return b + " " + (int) c + " " + l + " " + f + " " + (long) d + " " + box[0] + " " + untouched + " " + kept;
    }

    static int nested() {
        int total = 0;
        outer: for (int i = 0; i < 40; i++) {
            for (int j = 0; j < 30; j++) {
                for (int k = 0; k < 20; k++) {
                    total = total * 3 + i - j + k;
                    if (k > j) {
                        break;
                    }
                    if (total % 1009 == 0) {
                        continue outer;
                    }
                }
            }
        }
        return total;
    }

    static long successive() {
        long total = 0;
        for (int i = 0; i < TRIPS; i++) {
            total += i;
        }
        for (double d = 0; d < TRIPS; d++) {
            total += (long) (d / 3);
        }
        for (long l = TRIPS; l > 0; l--) {
            total ^= l << 20;
        }
        return total;
    }

    synchronized int locked(Object lock) {
        int total = 0;
        synchronized (lock) {
            for (int i = 0; i < TRIPS; i++) {
                total += i;
            }
            total += Thread.holdsLock(lock) && Thread.holdsLock(this) ? 1 : 0;
        }
        return total;
    }

    static int insideHandler(int[] cells) {
        int i = 0;
        try {
            throw new IllegalStateException("kept");
        } catch (IllegalStateException first) {
            try {
                while (true) {
                    cells[i / TRIPS] += i++;
                }
            } catch (ArrayIndexOutOfBoundsException second) {
                return i + cells[0] + first.getMessage().length();
            }
        }
    }

    static int wrapsAround() {
        int trips = 0;
        for (int i = Integer.MAX_VALUE - TRIPS; i > 0; i++) {
            trips++;
        }
        return trips;
    }

    public static void main(String[] args) {
        Object lock = new Object();
        LoopEntry entry = new LoopEntry();
        System.out.println(entry.built);
        System.out.println(Table.total);
        System.out.println(everyType(Long.MIN_VALUE + 1, "kept"));
        System.out.println(nested());
        System.out.println(successive());
        System.out.println(entry.locked(lock) + " " + Thread.holdsLock(lock) + " " + Thread.holdsLock(entry));
        System.out.println(insideHandler(new int[1]));
        System.out.println(wrapsAround());
    }
}
