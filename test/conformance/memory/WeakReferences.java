// Guards weak references: they follow a referent that moves, are cleared once it is only weakly reachable,
// and never hold a stale address after a minor collection.
// options: -Xmx16m -Xmn1m
import java.lang.ref.WeakReference;

public class WeakReferences {
    static final int COUNT = 600;

    static final class Entry extends WeakReference<int[]> {
        final int[] label;

        Entry(int[] referent) {
            super(referent);
            label = referent.clone();
        }
    }

    static final int[][] strong = new int[COUNT][];
    static final Entry[] entries = new Entry[COUNT];

    static void populate() {
        for (int i = 0; i < COUNT; i++) {
            int[] referent = {i};
            entries[i] = new Entry(referent);
            strong[i] = i % 3 == 0 ? null : referent;
        }
    }

    /** Counts the entries that lost a live referent or point at the wrong object. */
    static int wrong() {
        int wrong = 0;
        for (int i = 0; i < COUNT; i++) {
            int[] referent = entries[i].get();
            if (strong[i] != null ? referent != strong[i] : referent != null && referent[0] != i) {
                wrong++;
            }
        }
        return wrong;
    }

    static void collectAndReport() {
        System.gc();
        int cleared = 0;
        int labels = 0;
        for (Entry entry : entries) {
            if (entry.get() == null) {
                cleared++;
                labels += entry.label[0];
            }
        }
        System.out.println("cleared " + cleared + ", wrong " + wrong() + ", labels " + labels);
    }

    static WeakReference<Object> weakCycle() {
        Object[] cycle = new Object[2];
        cycle[0] = cycle;
        cycle[1] = new byte[200_000];
        return new WeakReference<>(cycle[1]);
    }

    public static void main(String[] args) {
        populate();
        Garbage.make(3000);
        System.out.println("wrong after minor collections " + wrong());
        collectAndReport();
        for (int i = 1; i < COUNT; i += 3) {
            strong[i] = null;
        }
        collectAndReport();
        WeakReference<Object> large = weakCycle();
        entries[2].clear();
        System.gc();
        System.out.println(large.get() + " " + entries[2].get() + " " + strong[2][0]);
    }
}
