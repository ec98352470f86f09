import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.Set;
import java.util.Stack;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/** Exercises the static operations and the small classes of java.util and its subpackages. */
public class UtilOperations {
    public static void main(String[] args) throws InterruptedException {
        arrays();
        collections();
        functions();
        text();
        legacy();
        atomics();
    }

    static void arrays() {
        int[] ints = {5, 6, 7};
        print(Arrays.toString(Arrays.copyOf(ints, 5)), Arrays.toString(Arrays.copyOfRange(ints, 2, 4)));
        print(Arrays.compare(ints, new int[] {5}), Arrays.compare(ints, null), Arrays.mismatch(ints, new int[] {5, 7}));
        print(Arrays.equals(new double[] {0.0}, new double[] {-0.0}), Arrays.equals(ints, 1, 2, new int[] {6}, 0, 1));
        String[] words = Arrays.copyOf(new String[] {"b", "a"}, 3);
        print(words.getClass().getName(), Arrays.compare(words, new String[] {"b", null}), Arrays.hashCode(words));
        Object[] nested = {ints, new char[] {'x'}, new boolean[] {true}, new long[][] {{1}, null}, new float[1], null};
        print(Arrays.deepHashCode(nested), Arrays.deepEquals(nested, nested.clone()), Objects.deepEquals(ints, words));
        nested[5] = nested;
        print(Arrays.deepToString(nested), Arrays.toString(List.of("p", "q").toArray(String[]::new)));
    }

    static void collections() {
        List<Integer> list = new ArrayList<>(List.of(4, 1, 3, 1, 3, 9));
        List<Integer> run = List.of(1, 3);
        print(Collections.min(list), Collections.max(list, Comparator.comparing(n -> n % 3)), list.hashCode());
        print(Collections.indexOfSubList(list, run), Collections.lastIndexOfSubList(list, run));
        print(Collections.frequency(list, 3), Collections.disjoint(list, run), Collections.disjoint(Set.of(0), run));
        Collections.rotate(list, -8);
        Collections.swap(list, 0, 5);
        Collections.reverse(list);
        print(Collections.replaceAll(list, 1, 7), list);
        Collections.fill(list.subList(4, 6), 0);
        Collections.copy(list, run);
        Collections.sort(list, Collections.reverseOrder());
        print(list, Collections.binarySearch(list, 2, Comparator.reverseOrder()));
    }

    static void functions() {
        List<String> words = Arrays.asList("pear", null, "fig", "plum", "apple");
        words.sort(Comparator.nullsFirst(Comparator.comparingInt(String::length).reversed().thenComparing(w -> w)));
        print(words);
        words.sort(Comparator.nullsLast(Comparator.<String>naturalOrder()).reversed());
        print(words, Collections.max(Map.of("a", 2, "b", 1).entrySet(), Map.Entry.comparingByValue()));
        Function<Integer, Integer> twice = n -> 2 * n;
        Predicate<Integer> even = n -> n % 2 == 0;
        IntUnaryOperator next = n -> n + 1;
        print(twice.andThen(n -> n + 1).apply(3), twice.<Integer>compose(n -> n + 1).apply(3));
        print(even.negate().or(Predicate.isEqual(4)).test(4), Predicate.not(even).and(n -> n > 5).test(3));
        print(next.compose(n -> n * n).applyAsInt(3), BinaryOperator.<String>maxBy(String::compareTo).apply("a", "b"));
        Optional<Integer> three = Optional.of(3);
        print(three.map(twice), three.filter(even), three.flatMap(n -> Optional.empty()).or(() -> three).hashCode());
        print(OptionalInt.of(0), OptionalLong.empty().orElse(4), OptionalDouble.of(0).equals(OptionalDouble.empty()));
        print(Objects.hash(1, null, "a"), Objects.toString(null, "none"), Objects.requireNonNullElse(null, 2));
    }

    static void text() {
        StringJoiner joiner = new StringJoiner(", ", "<", ">");
        print(joiner.toString(), joiner.setEmptyValue("nothing").length());
        print(joiner.add("").add(null).merge(new StringJoiner("-").add("a").add("b")).merge(joiner), joiner.length());
        for (boolean withDelimiters : new boolean[] {false, true}) {
            StringTokenizer tokens = new StringTokenizer(",a b,,c;d ", ", ", withDelimiters);
            print(tokens.countTokens(), tokens.nextToken(), tokens.nextToken(";"), Collections.list(tokens));
            show("spent", tokens::nextToken);
        }
    }

    static void legacy() {
        Stack<String> stack = new Stack<>();
        for (String word : List.of("a", "b", "c", "b")) {
            stack.push(word);
        }
        print(stack.search("b"), stack.search("a"), stack.pop(), stack.peek(), stack.firstElement(), stack.capacity());
        stack.insertElementAt("z", 1);
        stack.removeElementAt(0);
        stack.setElementAt("y", 2);
        stack.setSize(11);
        print(stack.clone(), stack.capacity(), stack.indexOf(null, 4), Collections.list(stack.elements()).size());
        Properties defaults = new Properties();
        defaults.setProperty("colour", "red");
        Properties settings = new Properties(defaults);
        settings.setProperty("size", "9");
        print(settings.getProperty("colour"), settings.getProperty("x", "none"), settings.stringPropertyNames());
    }

    static void atomics() throws InterruptedException {
        AtomicInteger count = new AtomicInteger();
        AtomicLong total = new AtomicLong(1);
        Runnable work = () -> {
            for (int i = 0; i < 1000; i++) {
                total.accumulateAndGet(i, Long::sum);
                count.getAndIncrement();
            }
        };
        Thread other = new Thread(work);
        other.start();
        work.run();
        TimeUnit.MINUTES.timedJoin(other, 5);
        print(total, count.compareAndSet(1, 2), count.getAndUpdate(n -> -n), count.decrementAndGet());
        AtomicBoolean flag = new AtomicBoolean();
        AtomicReference<String> name = new AtomicReference<>("a");
        print(flag.compareAndSet(false, true), flag.compareAndSet(false, true), name.updateAndGet(s -> s + "b"));
        print(TimeUnit.DAYS.toNanos(Long.MIN_VALUE / 9), TimeUnit.MILLISECONDS.toMinutes(-179_999));
    }

    static void print(Object... values) {
        StringBuilder line = new StringBuilder();
        for (Object value : values) {
            line.append(value).append(" | ");
        }
        System.out.println(line);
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
