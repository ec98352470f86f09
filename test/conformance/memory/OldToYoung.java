// Guards the write barrier. A young object whose only reference is in an old one must survive minor collections,
// whether it was stored by putfield, putstatic, aastore, arraycopy, clone or a constructor.
// options: -Xmx16m -Xmn1m
import java.util.Arrays;

public class OldToYoung {
    static final int SLOTS = 300;
    static final int LARGE = 60_000;

    static final class Holder implements Cloneable {
        int[] young;
        Holder() {}

        /** The holder is promoted between its allocation and its first store. */
        Holder(int value, int kilobytes) {
            Garbage.make(kilobytes);
            young = new int[] {value};
        }

        Holder copy() throws CloneNotSupportedException {
            return (Holder) clone();
        }
    }

    static final Holder[] holders = new Holder[SLOTS];
    static final Holder[] copies = new Holder[SLOTS];
    static final int[][] stored = new int[SLOTS][];
    static final int[][] copied = new int[SLOTS][];
    static final int[][] filled = new int[3][];
    static final int[][] large = new int[LARGE][];
    static int[][] largeClone;
    static int[] inStatic;
    /** Between rounds these hold a large array, which lies above the nursery but is old. */
    static final Object[] replaced = new Object[SLOTS];

    static void store(int slot, int value) throws CloneNotSupportedException {
        holders[slot].young = new int[] {value};
        stored[slot] = new int[] {value + 1};
        Object[] source = slot % 2 == 0 ? new int[1][] : new Object[1];
        source[0] = new int[] {value + 2};
        System.arraycopy(source, 0, copied, slot, 1);
        large[slot * (LARGE / SLOTS)] = new int[] {value + 3};
        copies[slot] = new Holder(value + 4, slot == 0 ? 1200 : 0).copy();
        inStatic = new int[] {value + 5};
        replaced[slot] = new int[] {value + 6};
    }

    /** The clone is too large for the nursery, and becomes the only owner of young objects. */
    static void cloneLarge(int value) {
        large[1] = new int[] {value};
        largeClone = large.clone();
        large[1] = null;
    }

    static void check(int slot) {
        Tally.add("field", holders[slot].young[0]);
        Tally.add("element", stored[slot][0]);
        Tally.add("arraycopy", copied[slot][0]);
        Tally.add("large array", large[slot * (LARGE / SLOTS)][0]);
        Tally.add("cloned object", copies[slot].young[0]);
        Tally.add("in place of a large array", ((int[]) replaced[slot])[0]);
    }

    public static void main(String[] args) throws CloneNotSupportedException {
        for (int slot = 0; slot < SLOTS; slot++) {
            holders[slot] = new Holder();
        }
        System.gc();
        for (int round = 0; round < 4; round++) {
            Arrays.fill(replaced, large);
            System.gc();
            for (int slot = 0; slot < SLOTS; slot++) {
                store(slot, round * 10000 + slot * 10);
            }
            // Moving young references within an old array must remember their new places.
            System.arraycopy(stored, 0, stored, 1, SLOTS - 1);
            Arrays.fill(filled, new int[] {round});
            cloneLarge(-round);
            Holder promoted = new Holder(round, 1200);
            Garbage.make(1200);
            for (int slot = 0; slot < SLOTS; slot++) {
                check(slot);
            }
            System.out.println(inStatic[0] + " " + filled[2][0] + " " + largeClone[1][0] + " " + promoted.young[0]);
        }
        Tally.print();
    }
}
