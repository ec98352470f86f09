// Guards WeakHashMap: it is an ordinary map while its keys are held, and loses the entries of the others.
// options: -Xmx16m -Xmn1m
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;

public class WeakHashMaps {
    static final int COUNT = 150;

    record Key(int number) {
        public int hashCode() {
            return number / 3;
        }
    }

    static final Key[] keys = new Key[COUNT];
    static final Map<Key, int[]> map = new WeakHashMap<>(2);

    /** The queue is filled by another thread, so the size falls some time after the collection. */
    static void collectUntil(int size) throws InterruptedException {
        System.gc();
        for (int tries = 0; map.size() > size && tries < 2000; tries++) {
            Thread.sleep(10);
        }
        System.out.println("size " + map.size());
    }

    static void printSum() {
        int sum = 0;
        for (Map.Entry<Key, int[]> entry : map.entrySet()) {
            sum += entry.getKey().number() + entry.getValue()[0];
        }
        System.out.println("sum " + sum);
    }

    static void weakness() throws InterruptedException {
        for (int i = 0; i < COUNT; i++) {
            keys[i] = new Key(i);
            map.put(keys[i], new int[] {i * i});
        }
        collectUntil(COUNT);
        printSum();
        Reference<int[]> value = new WeakReference<>(map.get(new Key(1)));
        for (int i = 1; i < COUNT; i += 2) {
            keys[i] = null;
        }
        collectUntil(COUNT / 2);
        printSum();
        System.gc();
        System.out.println(map.containsKey(new Key(1)) + " " + map.get(new Key(2))[0] + " " + value.get());

        Iterator<Key> cursor = map.keySet().iterator();
        System.out.println(cursor.hasNext());
        Arrays.fill(keys, null);
        collectUntil(1);
        System.out.println("the promised key is kept: " + (cursor.next() != null) + " " + cursor.hasNext());
    }

    static void ordinaryMap() {
        Map<String, Integer> names = new WeakHashMap<>(Map.of("one", 1, "two", 2, "three", 3, "four", 4));
        System.out.println(names.put(null, 0) + " " + names.put("two", 22) + " " + names.remove("five"));
        System.gc();
        System.out.println(names.get(null) + " " + names.containsValue(22) + " " + names.equals(new HashMap<>(names)));
        System.out.println(names.keySet().remove(null) + " " + names.keySet().remove(null) + " " + names.remove("one"));
        names.values().removeIf(number -> number == 3);
        names.replaceAll((name, number) -> number + name.length());
        System.out.println(new TreeMap<>(names) + " " + (names.hashCode() == new HashMap<>(names).hashCode()));
        try {
            for (String name : names.keySet()) {
                names.put("six", 6);
            }
        } catch (ConcurrentModificationException e) {
            System.out.println("changed during iteration");
        }
        names.clear();
        System.out.println(names + " " + names.isEmpty());
        try {
            new WeakHashMap<>(4, 0f);
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage());
        }
    }

    public static void main(String[] args) throws InterruptedException {
        weakness();
        ordinaryMap();
    }
}
