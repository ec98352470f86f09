import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.Callable;

/** Runs random edits on the deques and the priority queue, whose array order shows how it breaks ties. */
public class UtilQueues {
    public static void main(String[] args) {
        for (int seed = 0; seed < rounds(args); seed++) {
            Random random = new Random(seed);
            exercise(new ArrayDeque<>(), random);
            exercise(new ArrayDeque<>(random.nextInt(6)), random);
            exercise(new LinkedList<>(), random);
            exercise(new PriorityQueue<>(), random);
            exercise(new PriorityQueue<>(1, Comparator.comparingInt(element -> element % 7)), random);
        }
        List<Integer> source = Arrays.asList(9, 4, 7, 1, 8, 2, 2, 6, 3);
        TreeSet<Integer> backwards = new TreeSet<>(Comparator.reverseOrder());
        backwards.addAll(source);
        PriorityQueue<Integer> greatestFirst = new PriorityQueue<>(backwards);
        print(new PriorityQueue<>(source), greatestFirst.poll(), new PriorityQueue<>(greatestFirst));
        print(new ArrayDeque<>(source).clone(), new LinkedList<>(source).clone(), new ArrayList<>(source).clone());
        // Removing 11 lifts 3 into the part of the heap that the iterator has passed.
        Queue<Integer> heap = new PriorityQueue<>(Arrays.asList(0, 10, 1, 11, 12, 2, 3));
        for (Iterator<Integer> cursor = heap.iterator(); cursor.hasNext(); ) {
            int element = cursor.next();
            if (element == 11 || element == 3) {
                cursor.remove();
            }
            print(element, heap);
        }
    }

    static void exercise(Queue<Integer> queue, Random random) {
        int digest = 0;
        for (int step = 0; step < 130; step++) {
            boolean atEnds = queue instanceof Deque && random.nextBoolean();
            String result = outcome(() -> atEnds ? applyAtEnds((Deque<Integer>) queue, random) : apply(queue, random));
            digest = 31 * digest + result.hashCode() + Arrays.hashCode(queue.toArray());
        }
        print(digest, queue);
        queue.clear();
        print(queue.size(), queue.peek(), queue.poll(), outcome(queue::remove), outcome(queue::element));
    }

    static Object apply(Queue<Integer> queue, Random random) {
        int value = random.nextInt(50);
        return switch (random.nextInt(14)) {
            case 0 -> queue.poll();
            case 1 -> queue.peek();
            case 2 -> queue.remove();
            case 3 -> queue.remove(value);
            case 4 -> queue.removeIf(element -> element % 23 == value);
            case 5 -> queue.removeAll(List.of(value, 7));
            case 6 -> thin(queue.iterator(), random);
            case 7 -> queue.addAll(List.of(value, 50 - value, value / 2));
            default -> queue.offer(value);
        };
    }

    static Object applyAtEnds(Deque<Integer> deque, Random random) {
        int value = random.nextInt(50);
        return switch (random.nextInt(14)) {
            case 0 -> deque.pollLast();
            case 1 -> deque.peekLast();
            case 2 -> deque.removeLast();
            case 3 -> deque.pop();
            case 4 -> deque.getFirst() + deque.getLast();
            case 5 -> deque.removeLastOccurrence(value);
            case 6 -> deque.removeFirstOccurrence(value);
            case 7 -> thin(deque.descendingIterator(), random);
            default -> deque.offerFirst(value);
        };
    }

    static int thin(Iterator<Integer> cursor, Random random) {
        int digest = 0;
        while (cursor.hasNext()) {
            digest = 31 * digest + cursor.next();
            if (random.nextInt(8) == 0) {
                cursor.remove();
            }
        }
        return digest;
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
