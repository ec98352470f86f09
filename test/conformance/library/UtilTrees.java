import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;

/** Runs random queries and edits on sorted maps and sets, through nested and reversed views. */
public class UtilTrees {
    public static void main(String[] args) {
        for (int seed = 0; seed < rounds(args); seed++) {
            exercise(new TreeMap<>(), new Random(seed));
            exercise(new TreeMap<>(Comparator.reverseOrder()), new Random(~seed));
        }
        TreeSet<String> words = new TreeSet<>(Comparator.comparing(String::length));
        Collections.addAll(words, "a", "bb", "cc", "dddd", "eeeee");
        print(words.headSet("xxxx").add("fff"), words.descendingSet(), words.tailSet("xx"), words.subSet("x", "xxx"));
        print(words.clone(), new TreeSet<>(words).first(), words.floor("xxxxxxx"), words.pollLast(), words.lower(""));
        NavigableSet<String> shorter = words.headSet("xxx", false);
        print(outcome(() -> shorter.headSet("xxx", false)), outcome(() -> shorter.headSet("xxx", true)));
        int[] comparisons = {0};
        TreeMap<Integer, Integer> ordered = new TreeMap<>((a, b) -> {
            comparisons[0]++;
            return a - b;
        });
        for (int i = 0; i < 256; i++) {
            ordered.put(i, i);
        }
        print("balanced", comparisons[0] < 256 * 16);
    }

    static void exercise(TreeMap<Integer, Integer> map, Random random) {
        int digest = 0;
        for (int step = 0; step < 200; step++) {
            map.put(random.nextInt(40), step);
            digest = 31 * digest + outcome(() -> apply(view(map, random), random)).hashCode() + map.size();
        }
        print(digest, map, map.clone().equals(map), new TreeMap<>(map.descendingMap()).keySet());
    }

    static NavigableMap<Integer, Integer> view(NavigableMap<Integer, Integer> map, Random random) {
        int key = random.nextInt(40);
        boolean inclusive = random.nextBoolean();
        return switch (random.nextInt(8)) {
            case 0 -> view(map.headMap(key, inclusive), random);
            case 1 -> view(map.tailMap(key, inclusive), random);
            case 2 -> view(map.subMap(key, inclusive, random.nextInt(40), random.nextBoolean()), random);
            case 3 -> view(map.descendingMap(), random);
            default -> map;
        };
    }

    static Object apply(NavigableMap<Integer, Integer> map, Random random) {
        int key = random.nextInt(40);
        NavigableSet<Integer> keys = map.navigableKeySet();
        return switch (random.nextInt(15)) {
            case 0 -> map.put(key, -1);
            case 1 -> map.remove(key);
            case 2 -> Arrays.asList(map.lowerEntry(key), map.floorEntry(key), map.get(key));
            case 3 -> Arrays.asList(map.ceilingEntry(key), map.higherEntry(key), map.containsKey(key));
            case 4 -> Arrays.asList(keys.lower(key), keys.floor(key), keys.ceiling(key), keys.higher(key));
            case 5 -> Arrays.asList(map.firstEntry(), map.lastEntry(), map.size(), map.isEmpty());
            case 6 -> Arrays.asList(map.pollFirstEntry(), keys.pollLast());
            case 7 -> keys.first() + " " + keys.last();
            case 8 -> map.values().removeIf(value -> value % 13 == key);
            case 9 -> map.descendingKeySet().removeIf(other -> other % 11 == key % 11);
            case 10 -> map.merge(key, 1, Integer::sum);
            case 11 -> map.comparator() == null ? 0 : map.comparator().compare(key, 20);
            case 12 -> keys.headSet(key).hashCode();
            case 13 -> clear(map.subMap(key, key + 2));
            default -> map.descendingKeySet();
        };
    }

    static int clear(SortedMap<Integer, Integer> map) {
        int size = map.size();
        map.clear();
        return size;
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

    /** Gives the result or the exception. The VM words null and cast errors, so their messages are left out. */
    static String outcome(Callable<Object> action) {
        try {
            return String.valueOf(action.call());
        } catch (NullPointerException | ClassCastException e) {
            return e.getClass().getSimpleName();
        } catch (Exception e) {
            return e.getClass().getSimpleName() + ": " + e.getMessage();
        }
    }
}
