import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;

/** Exercises the constant collections, the read-only views, the enum and identity collections and subclassing. */
public class UtilViews {
    enum Day { MON, TUE, WED, THU, FRI }

    public static void main(String[] args) {
        List<Integer> source = new ArrayList<>(List.of(3, 1, 2));
        probe(List.of(1));
        probe(List.of(1, 2, 3));
        probe(List.copyOf(source));
        probe(Arrays.asList(2, 1));
        probe(Collections.emptyList());
        probe(Collections.singletonList(1));
        probe(Collections.nCopies(3, 1));
        probe(Collections.unmodifiableList(source));
        probe(Set.of(1));
        probe(Collections.singleton(1));
        probe(Collections.emptySet());
        probe(Collections.unmodifiableSortedSet(new TreeSet<>(source)).headSet(3));
        probe(Map.of(1, 2));
        probe(Map.ofEntries(Map.entry(1, 2)));
        probe(Collections.singletonMap(1, 2));
        probe(Collections.emptyMap());
        probe(Collections.unmodifiableMap(new HashMap<>(Map.of(1, 2, 3, 4))));
        probe(Collections.synchronizedMap(new TreeMap<>(Map.of(1, 2, 3, 4))));
        print(List.of(new int[0]).size(), List.of(new String[] {"a", "b"}), Set.copyOf(List.of(1, 1)));
        enums();
        identity();
        subclasses();
    }

    static void probe(Collection<Integer> elements) {
        print(elements, elements.hashCode(), elements.contains(1), outcome(() -> elements.contains(null)));
        print(outcome(() -> elements.add(1)), outcome(() -> elements.remove(9)), elements instanceof RandomAccess);
        attempt("clear", elements::clear);
        if (elements instanceof List<Integer> list) {
            print(outcome(() -> list.get(5)), list.indexOf(1), list.equals(new LinkedList<>(list)));
            attempt("sort", () -> list.sort(null));
        }
    }

    static void probe(Map<Integer, Integer> map) {
        print(map, map.get(1), map.getOrDefault(7, 8), map.keySet(), map.values(), map.hashCode());
        print(outcome(() -> map.put(5, 6)), outcome(() -> map.remove(9)), outcome(() -> map.get(null)));
        print(outcome(() -> map.entrySet().iterator().next().setValue(0)).startsWith("Unsupported"));
    }

    static void enums() {
        EnumSet<Day> days = EnumSet.of(Day.THU, Day.MON);
        print(days, EnumSet.complementOf(days), EnumSet.range(Day.TUE, Day.THU), EnumSet.allOf(Day.class).size());
        print(days.add(Day.MON), days.remove(Day.THU), days.contains("MON"), EnumSet.copyOf(List.of(Day.FRI)), days);
        Map<Day, Integer> hours = new EnumMap<>(Day.class);
        for (Day day : EnumSet.complementOf(days)) {
            hours.merge(day, day.ordinal(), Integer::sum);
        }
        hours.put(Day.MON, null);
        hours.keySet().removeIf(day -> day == Day.WED);
        hours.replaceAll((day, count) -> count == null ? null : count * 2);
        print(hours, hours.put(Day.WED, 1), hours.remove(Day.TUE), hours.containsKey(Day.MON), new EnumMap<>(hours));
    }

    static void identity() {
        String first = new String("key");
        String second = new String("key");
        IdentityHashMap<String, String> map = new IdentityHashMap<>();
        map.put(first, first);
        map.put(second, first);
        print(map.size(), map.get("key"), map.containsValue(second), map.equals(map.clone()), map.remove(first), map);
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        print(seen.add(first), seen.add(second), seen.add(first), seen.add(null), seen.size());
    }

    static void subclasses() {
        Map<Integer, Integer> cache = new Cache();
        for (int key : new int[] {1, 2, 3, 1, 4, 2, 5, 4}) {
            cache.computeIfAbsent(key, k -> k * k);
        }
        cache.get(2);
        cache.put(6, 0);
        Squares squares = new Squares();
        print(cache, squares, squares.get(2), squares.keySet(), squares.values(), squares.containsValue(9));
        print(squares.remove(2), squares.keySet().remove(1), squares.equals(Map.of(3, 9)), squares.keyIterator());
        List<Object> selfish = new ArrayList<>();
        selfish.add(selfish);
        Map<Object, Object> selfishMap = new HashMap<>();
        selfishMap.put(1, selfishMap);
        print(selfish, selfishMap);
    }

    static class Cache extends LinkedHashMap<Integer, Integer> {
        Cache() {
            super(16, 0.75f, true);
        }

        protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
            return size() > 3;
        }
    }

    static class Squares extends AbstractMap<Integer, Integer> {
        private final Set<Entry<Integer, Integer>> entries = new LinkedHashSet<>();

        Squares() {
            for (int i = 1; i <= 3; i++) {
                entries.add(new SimpleEntry<>(i, i * i));
            }
        }

        public Set<Entry<Integer, Integer>> entrySet() {
            return entries;
        }

        /** This must not override the package-private method of the same name in the embedded AbstractMap. */
        public Iterator<Integer> keyIterator() {
            return null;
        }
    }

    static void print(Object... values) {
        StringBuilder line = new StringBuilder();
        for (Object value : values) {
            line.append(value).append(" | ");
        }
        System.out.println(line);
    }

    static void attempt(String label, Runnable action) {
        show(label, () -> {
            action.run();
            return "done";
        });
    }

    static void show(String label, Callable<Object> action) {
        System.out.println(label + ": " + outcome(action));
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
