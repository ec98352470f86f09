// Guards objects that carry their allocation site through collections: casts, calls, array stores and hashes must work
// on them all. It also keeps each object beside the name of the method that made it, for the tests of the trackers.
// stress: 101
import java.util.IdentityHashMap;
import java.util.Map;

public class TrackedSites {
    static final int COUNT = 12_000;
    static final Object[] kept = new Object[COUNT];
    static final String[] makers = new String[COUNT];

    interface Sized {
        int size();
    }

    static final class Pair implements Sized, Cloneable {
        long wide = 7;
        Object other;

        public int size() {
            return (int) wide;
        }

        Pair copy() throws CloneNotSupportedException {
            return (Pair) clone();
        }
    }

    static Object firstPair() {
        return new Pair();
    }

    static Object secondPair() {
        return new Pair();
    }

    static Object plain() {
        return new Object();
    }

    static Object flags(int length) {
        return new boolean[length];
    }

    static Object pairs(int length) {
        Sized[] pairs = new Pair[length + 1];
        pairs[0] = (Pair) secondPair();
        return pairs;
    }

    static Object grid() {
        return new int[2][3];
    }

    static void make(int index) throws CloneNotSupportedException {
        switch (index % 8) {
            case 0 -> keep(index, firstPair(), "TrackedSites.firstPair");
            case 1 -> keep(index, secondPair(), "TrackedSites.secondPair");
            case 2 -> keep(index, plain(), "TrackedSites.plain");
            case 3 -> keep(index, flags(index % 1000 == 3 ? 300_000 : index % 40), "TrackedSites.flags");
            case 4 -> keep(index, pairs(index % 5), "TrackedSites.pairs");
            case 5 -> keep(index, grid(), "TrackedSites.grid");
            case 6 -> keep(index, ((Pair) firstPair()).copy(), "java.lang.Object.clone");
            default -> keep(index, "a constant", "<vm>");
        }
    }

    static void keep(int index, Object object, String maker) {
        kept[index] = object;
        makers[index] = maker;
    }

    public static void main(String[] args) throws CloneNotSupportedException {
        Map<Object, Integer> hashes = new IdentityHashMap<>();
        int sizes = 0;
        for (int index = 0; index < COUNT; index++) {
            make(index);
            if (index % 3 == 0) {
                hashes.put(kept[index], System.identityHashCode(kept[index]));
            }
            if (kept[index / 2] instanceof Sized sized) {
                sizes += sized.size();
            }
        }
        System.gc();
        int changed = 0;
        for (int index = 0; index < COUNT; index += 3) {
            changed += hashes.get(kept[index]) == System.identityHashCode(kept[index]) ? 0 : 1;
        }
        System.out.println(sizes + " " + hashes.size() + " " + changed);
    }
}
