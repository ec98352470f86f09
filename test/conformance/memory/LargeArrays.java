// Guards arrays on both sides of any large-object threshold: they start zeroed even in reused memory, keep their
// contents and their references, and are reclaimed.
// options: -Xmx32m
public class LargeArrays {
    static final int SAMPLES = 64;

    static byte[] createAndDirty(int length) {
        byte[] bytes = new byte[length];
        int dirt = 0;
        for (int i = length - 1; i >= 0; i -= length / SAMPLES + 1) {
            dirt |= bytes[i];
            bytes[i] = (byte) (i | 1);
        }
        Tally.add("dirt in a new array", dirt);
        return bytes;
    }

    static long sample(byte[] bytes) {
        long sum = bytes.length;
        for (int i = bytes.length - 1; i >= 0; i -= bytes.length / SAMPLES + 1) {
            sum = sum * 31 + bytes[i];
        }
        return sum;
    }

    public static void main(String[] args) {
        Object[] spine = new Object[300_000];
        double[] doubles = new double[400_000];
        doubles[doubles.length - 1] = 2.5;
        spine[0] = spine;
        // About 190 MB pass through the heap, with four arrays alive at a time.
        for (int round = 0; round < 45; round++) {
            for (int shift = 8; shift <= 21; shift++) {
                int slot = spine.length - 1 - (round + shift) % 4 * 70_000;
                if (spine[slot] != null) {
                    Tally.add("survivor", sample((byte[]) spine[slot]));
                }
                spine[slot] = createAndDirty((1 << shift) + round % 19 - 17);
            }
        }
        System.gc();
        Tally.print();
        System.out.println((spine[0] == spine) + " " + doubles.clone()[doubles.length - 1] + " " + doubles[0]);
    }
}
