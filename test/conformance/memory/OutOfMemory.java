// Guards OutOfMemoryError: it can be caught for small, large and impossible requests, live data survives it, and the
// memory can be used again afterwards.
// options: -Xmx12m
// stress: 4999
public class OutOfMemory {
    static final class Chunk {
        final Chunk next;
        final int[] data;

        Chunk(Chunk next, int length) {
            this.next = next;
            data = new int[length];
            data[length - 1] = next == null ? 1 : next.number() + 1;
        }

        int number() {
            return data[data.length - 1];
        }
    }

    static Chunk held;
    static Object sink;

    static void fill(int length) {
        int count = 0;
        try {
            while (true) {
                held = new Chunk(held, length);
                count++;
            }
        } catch (OutOfMemoryError e) {
            boolean intact = count > 0;
            for (; held != null; held = held.next) {
                intact &= held.number() == count--;
            }
            System.out.println("full of int[" + length + "], intact " + (intact && count == 0));
        }
    }

    static void request(String name, Runnable allocation) {
        try {
            allocation.run();
            System.out.println(name + " fits");
        } catch (OutOfMemoryError e) {
            System.out.println(name + " does not fit");
        }
        sink = null;
    }

    static long[] longs(int length) {
        return new long[length];
    }

    public static void main(String[] args) {
        fill(1500);
        fill(50_000);
        fill(1500);
        for (int i = 0; i < 1000; i++) {
            sink = longs(i % 8);
        }
        // The sizes of the first two overflow 32 bits to almost nothing.
        request("long[2^29]", () -> sink = longs(1 << 29));
        request("Object[2^30 + 1]", () -> sink = new Object[(1 << 30) + 1]);
        request("long[2^28]", () -> sink = longs(1 << 28));
        request("byte[MAX]", () -> sink = new byte[Integer.MAX_VALUE]);
        request("byte[13M]", () -> sink = new byte[13 << 20]);
        request("int[100][100000]", () -> sink = new int[100][100_000]);
        request("byte[2M]", () -> sink = new byte[2 << 20]);
    }
}
