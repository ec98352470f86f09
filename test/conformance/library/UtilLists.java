import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.Random;
import java.util.RandomAccess;
import java.util.Vector;

/** Runs random edits, in range and out of it, on every kind of list and on windows and iterators over them. */
public class UtilLists {
    public static void main(String[] args) {
        for (int seed = 0; seed < rounds(args); seed++) {
            Random random = new Random(seed);
            exercise("ArrayList", new ArrayList<>(), random);
            exercise("LinkedList", new LinkedList<>(), random);
            exercise("Vector", new Vector<>(1, 2), random);
            exercise("synchronized", Collections.synchronizedList(new ArrayList<>(0)), random);
            exercise("custom", new Custom(), random);
        }
    }

    static void exercise(String label, List<Integer> list, Random random) {
        int digest = 0;
        for (int step = 0; step < 100; step++) {
            List<Integer> target = list;
            while (random.nextInt(4) == 0) {
                int from = random.nextInt(target.size() + 1);
                target = target.subList(from, random.nextInt(from, target.size() + 1));
            }
            Object result;
            try {
                result = apply(target, random);
            } catch (IndexOutOfBoundsException e) {
                result = "out of bounds";
            }
            digest = 31 * digest + Objects.hash(result, target, list);
        }
        print(label, digest, list, list.equals(new ArrayList<>(list)), list.subList(0, 0) instanceof RandomAccess);
    }

    static Object apply(List<Integer> list, Random random) {
        int index = random.nextInt(-1, list.size() + 2);
        Integer value = random.nextInt(20);
        switch (random.nextInt(18)) {
            case 0:
                return list.get(index);
            case 1:
                return list.set(index, value);
            case 2:
                return list.remove(index);
            case 3:
                return list.remove(value);
            case 4:
                return list.indexOf(value) + " " + list.lastIndexOf(value) + list.contains(value);
            case 5:
                return list.addAll(index, Arrays.asList(value, 3, 4));
            case 6:
                return list.removeIf(element -> element % 9 == value);
            case 7:
                return list.removeAll(Arrays.asList(value, 3));
            case 8:
                return list.retainAll(list.size() > 20 ? Arrays.asList(value, 4) : new ArrayList<>(list));
            case 9:
                return Arrays.toString(list.toArray(new Integer[value]));
            case 10:
                return walk(list.listIterator(index), random);
            case 11:
                list.add(index, value);
                return null;
            case 12:
                list.sort(Comparator.comparing(element -> element % 5));
                return null;
            case 13:
                list.replaceAll(element -> (element + value) % 20);
                return null;
            case 14:
                list.subList(list.size() / 2, list.size() * 2 / 3).clear();
                return null;
            default:
                return list.add(value);
        }
    }

    static String walk(ListIterator<Integer> cursor, Random random) {
        StringBuilder log = new StringBuilder();
        for (int step = 0; step < 8; step++) {
            try {
                switch (random.nextInt(6)) {
                    case 0 -> cursor.add(step);
                    case 1 -> cursor.set(step);
                    case 2 -> cursor.remove();
                    case 3 -> log.append(cursor.previous());
                    default -> log.append(cursor.next());
                }
            } catch (RuntimeException e) {
                log.append(e.getClass().getSimpleName());
            }
            log.append(cursor.nextIndex()).append(cursor.hasNext()).append(cursor.hasPrevious());
        }
        return log.toString();
    }

    /** A list that leaves all it can to the abstract base. */
    static class Custom extends AbstractList<Integer> {
        private final List<Integer> elements = new ArrayList<>();

        public int size() {
            return elements.size();
        }

        public Integer get(int index) {
            return elements.get(index);
        }

        public Integer set(int index, Integer element) {
            return elements.set(index, element);
        }

        public void add(int index, Integer element) {
            elements.add(index, element);
            modCount++;
        }

        public Integer remove(int index) {
            Integer old = elements.remove(index);
            modCount++;
            return old;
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
