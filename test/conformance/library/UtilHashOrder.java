import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/** Prints the iteration order of the hash tables under random edits, copies and collisions. */
public class UtilHashOrder {
    public static void main(String[] args) {
        for (int seed = 0; seed < rounds(args); seed++) {
            Random random = new Random(seed);
            edit("HashMap", new HashMap<>(), random);
            edit("small HashMap", new HashMap<>(random.nextInt(5)), random);
            edit("loaded HashMap", new HashMap<>(random.nextInt(40), 0.3f + random.nextFloat()), random);
            edit("LinkedHashMap", new LinkedHashMap<>(), random);
            edit("access order", new LinkedHashMap<>(4, 0.75f, true), random);
            edit("Hashtable", new Hashtable<>(), random);
            edit("small Hashtable", new Hashtable<>(random.nextInt(5), 0.3f + random.nextFloat()), random);
        }
        for (int size : new int[] {0, 1, 2, 3, 6, 11, 12, 13, 24}) {
            copies(size);
        }
        for (int way = 0; way < 4; way++) {
            longChain(way);
        }
        print(new HashSet<>(Arrays.asList("pear", "apple", null, "fig", "Aa", "BB", 1.5, 'c', -7L, true)));
    }

    static void edit(String label, Map<Integer, Integer> map, Random random) {
        int digest = 0;
        for (int step = 0; step < 75; step++) {
            int key = (random.nextInt(70) - 20) * 0x2F0B4C47;
            boolean useNull = !(map instanceof Hashtable) && random.nextInt(6) == 0;
            Integer value = useNull ? null : random.nextInt(4);
            digest = 31 * digest + Objects.hashCode(apply(map, random.nextInt(16), key, value));
            for (Integer present : map.keySet()) {
                digest = 31 * digest + present;
            }
        }
        List<Integer> visited = new ArrayList<>();
        map.forEach((key, value) -> visited.add(key));
        map.replaceAll((key, value) -> visited.remove(0) & 7);
        print(label, digest, map.hashCode(), map.values(), map.equals(new HashMap<>(map)));
    }

    static Object apply(Map<Integer, Integer> map, int operation, int key, Integer value) {
        switch (operation) {
            case 0:
                return map.remove(key);
            case 1:
                return map.putIfAbsent(key, value);
            case 2:
                return map.computeIfAbsent(key, k -> value);
            case 3:
                return map.computeIfPresent(key, (k, old) -> old == 0 ? null : value);
            case 4:
                return map.compute(key, (k, old) -> old == null ? value : null);
            case 5:
                return map.merge(key, 1, (old, given) -> value);
            case 6:
                return map.getOrDefault(key, -1);
            case 7:
                return map.replace(key, value);
            case 8:
                return map.replace(key, value, 2);
            case 9:
                return map.remove(key, value);
            case 10:
                return map.entrySet().remove(new AbstractMap.SimpleEntry<>(key, value));
            case 11:
                return map.keySet().removeIf(k -> (k & 31) == (key & 31));
            case 12:
                Map<Integer, Integer> batch = new LinkedHashMap<>();
                for (int i = 0; i < (key & 7); i++) {
                    batch.put(key + i * 0x2F0B4C47, value);
                }
                map.putAll(batch);
                return map.containsValue(3);
            default:
                return map.put(key, value);
        }
    }

    static void copies(int size) {
        HashMap<Integer, Integer> source = new LinkedHashMap<>();
        for (int i = 0; i < size; i++) {
            source.put(i * 37 % 101, i);
        }
        HashMap<Integer, Integer> roomy = new HashMap<>(256);
        roomy.putAll(source);
        Map<Integer, Integer> fresh = new HashMap<>();
        fresh.putAll(source);
        Hashtable<Integer, Integer> table = new Hashtable<>(source);
        HashSet<Integer> set = new HashSet<>(source.keySet());
        print(new HashMap<>(source), roomy.clone(), fresh.values(), source.clone());
        print(set, set.clone(), new LinkedHashSet<>(set), table.clone(), Collections.list(table.keys()));
    }

    /** A chain of eight or nine doubles a small table, which the order of 17 and 2 reveals. */
    static void longChain(int way) {
        Map<Integer, Integer> map = new HashMap<>();
        map.put(17, 0);
        map.put(2, 0);
        for (int i = 0; i < 9; i++) {
            apply(map, new int[] {15, 2, 4, 5}[way], i * 32, 1);
            print(map.keySet());
        }
    }

    /** An argument repeats the random part with more seeds. */
    static int rounds(String[] args) {
        return args.length == 0 ? 1 : Integer.parseInt(args[0]);
    }

    static void print(Object... values) {
        StringBuilder line = new StringBuilder();
        for (Object value : values) {
            line.append(value).append(" | ");
        }
        System.out.println(line);
    }
}
