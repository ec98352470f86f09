// Guards identity hashes: they survive every move and locking, whenever they were first taken, and taking one does not
// disturb the object. The values themselves are never printed.
// options: -Xmx16m -Xmn1m
import java.util.HashMap;
import java.util.HashSet;

public class IdentityHashes {
    static final int COUNT = 900;

    static final class Cell {
        final int value;

        Cell(int value) {
            this.value = value;
        }
    }

    static final Object[] objects = new Object[COUNT];
    static final int[] hashes = new int[COUNT];
    static final HashMap<Object, Integer> index = new HashMap<>();

    static Object create(int i) {
        return switch (i % 4) {
            case 0 -> new Object();
            case 1 -> new Cell(i);
            case 2 -> new byte[i == 2 ? 200_000 : i % 17];
            default -> new long[] {i};
        };
    }

    static void hashEveryThird(int first) {
        for (int i = first; i < COUNT; i += 3) {
            synchronized (objects[i - i % 2]) {
                hashes[i] = objects[i].hashCode();
            }
            index.put(objects[i], i);
        }
    }

    static void report(String stage, int thirds) {
        int stable = 0;
        long contents = 0;
        for (int i = 0; i < COUNT; i++) {
            Object object = objects[i];
            if (i % 3 < thirds && System.identityHashCode(object) == hashes[i] && index.get(object) == i) {
                stable++;
            }
            contents += object instanceof Cell cell ? cell.value : object instanceof long[] longs ? longs[0] : 0;
        }
        System.out.println(stage + ": " + stable + " stable, contents " + contents);
    }

    public static void main(String[] args) {
        for (int i = 0; i < COUNT; i++) {
            objects[i] = create(i);
        }
        hashEveryThird(0);
        Garbage.make(3000);
        report("after minor collections", 1);
        hashEveryThird(1);
        System.gc();
        report("after a full collection", 2);
        hashEveryThird(2);
        Garbage.make(3000);
        System.gc();
        report("after both", 3);
        HashSet<Integer> distinct = new HashSet<>();
        int sameAsClone = 0;
        for (int i = 0; i < COUNT; i++) {
            distinct.add(hashes[i]);
            if (objects[i] instanceof long[] longs && longs.clone().hashCode() == hashes[i]) {
                sameAsClone++;
            }
        }
        System.out.println("mostly distinct " + (distinct.size() > COUNT * 9 / 10));
        System.out.println("clones have their own " + (sameAsClone < 10));
        System.out.println(System.identityHashCode(null));
    }
}
