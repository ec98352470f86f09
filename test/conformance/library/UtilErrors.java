import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/** Prints the exceptions, with their messages, that misuse of the collections gives. */
public class UtilErrors {
    public static void main(String[] args) {
        List<Integer> three = List.of(1, 2, 3);
        ranges("ArrayList", new ArrayList<>(three));
        ranges("LinkedList", new LinkedList<>(three));
        ranges("Vector", new Vector<>(three));
        ranges("window", new ArrayList<>(three).subList(1, 3));
        failFast(() -> new ArrayList<>(three));
        failFast(() -> new LinkedList<>(three));
        failFast(() -> new Vector<>(three));
        failFast(() -> new HashSet<>(three));
        failFast(() -> new LinkedHashSet<>(three));
        failFast(() -> new TreeSet<>(three));
        failFast(() -> new PriorityQueue<>(three));
        failFast(() -> new ArrayDeque<>(three));
        failFast(() -> new Hashtable<>(Map.of(1, 1, 2, 2, 3, 3)).keySet());
        arguments();
        maps();
    }

    static void ranges(String label, List<Integer> list) {
        print(label, outcome(() -> list.get(-1)), outcome(() -> list.get(3)), outcome(() -> list.set(4, 0)));
        print(outcome(() -> list.remove(3)), outcome(() -> list.listIterator(4)));
        print(outcome(() -> list.subList(-1, 1)), outcome(() -> list.subList(0, 4)), outcome(() -> list.subList(2, 1)));
        attempt("add", () -> list.add(4, 0));
        show("addAll", () -> list.addAll(4, List.of(1)));
        List<Integer> window = list.subList(0, 1);
        list.add(9);
        show("stale", window::size);
    }

    static void failFast(Supplier<Collection<Integer>> maker) {
        Collection<Integer> grown = maker.get();
        attempt("add in forEach", () -> grown.forEach(element -> grown.add(element + 10)));
        Collection<Integer> cleared = maker.get();
        Iterator<Integer> stale = cleared.iterator();
        attempt("remove before next", stale::remove);
        stale.next();
        cleared.clear();
        show("next after clear", stale::next);
        Iterator<Integer> spent = maker.get().iterator();
        spent.forEachRemaining(element -> {});
        show("past the end", spent::next);
        show("add null", () -> maker.get().add(null));
    }

    static void arguments() {
        show("ArrayList", () -> new ArrayList<>(-1));
        show("Vector", () -> new Vector<>(-1));
        show("HashMap", () -> new HashMap<>(-1));
        show("load", () -> new HashSet<>(1, Float.NaN));
        show("Hashtable", () -> new Hashtable<>(1, 0));
        show("PriorityQueue", () -> new PriorityQueue<>(0));
        show("incomparable", () -> new PriorityQueue<>().add(new Object()));
        show("incomparable key", () -> new TreeSet<>().add(new Object()));
        show("BitSet", () -> new BitSet(-1));
        show("pop", () -> new Stack<>().pop());
        show("elementAt", () -> new Vector<>().elementAt(2));
        show("enumeration", () -> new Vector<>().elements().nextElement());
        show("optional", () -> Optional.empty().get());
        show("max", () -> Collections.max(new ArrayList<Integer>()));
        show("nCopies", () -> Collections.nCopies(-1, 0));
        show("copyOfRange", () -> Arrays.copyOfRange(new int[2], 2, 1));
        show("index", () -> Objects.checkIndex(2, 2));
        show("from and to", () -> Objects.checkFromToIndex(2, 1, 5));
        show("from and size", () -> Objects.checkFromIndexSize(2, 4, 5));
        attempt("fill", () -> Arrays.fill(new int[2], 0, 3, 0));
        attempt("sort", () -> Arrays.sort(new long[2], 2, 1));
    }

    static void maps() {
        Map<Integer, Integer> hash = new HashMap<>();
        show("recursive compute", () -> hash.computeIfAbsent(1, key -> hash.put(2, 2)));
        attempt("put in forEach", () -> hash.forEach((key, value) -> hash.put(key + 1, value)));
        show("keys.add", () -> hash.keySet().add(1));
        TreeMap<Integer, Integer> tree = new TreeMap<>(hash);
        show("null key", () -> tree.get(null));
        show("snapshot", () -> tree.firstEntry().setValue(0));
        show("tree keys.add", () -> tree.keySet().add(1));
        show("null value", () -> new Hashtable<>().put(1, null));
        show("duplicate key", () -> Map.of(1, 2, 1, 3));
        show("duplicate element", () -> Set.of(1, 2, 1));
        show("entry", () -> Map.entry(1, 2).setValue(3));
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
