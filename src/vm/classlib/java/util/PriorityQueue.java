package java.util;

import java.io.Serializable;
import java.util.function.Predicate;

/** A binary min-heap. Iteration shows the heap's array, so ties are broken as OpenJDK breaks them. */
@SuppressWarnings("unchecked")
public class PriorityQueue<E> extends AbstractQueue<E> implements Serializable {
    private static final int USUAL_CAPACITY = 11;

    private final Comparator<? super E> order;
    private Object[] heap;
    private int size;
    private int modCount;

    public PriorityQueue() {
        this(USUAL_CAPACITY, null);
    }

    public PriorityQueue(int capacity) {
        this(capacity, null);
    }

    public PriorityQueue(Comparator<? super E> order) {
        this(USUAL_CAPACITY, order);
    }

    public PriorityQueue(int capacity, Comparator<? super E> order) {
        if (capacity < 1) {
            throw new IllegalArgumentException();
        }
        this.order = order;
        heap = new Object[capacity];
    }

    public PriorityQueue(Collection<? extends E> source) {
        if (source instanceof SortedSet) {
            order = ((SortedSet<E>) source).comparator();
        } else {
            order = source instanceof PriorityQueue ? ((PriorityQueue<E>) source).comparator() : null;
        }
        rebuild(new ArrayList<>(source));
    }

    public PriorityQueue(PriorityQueue<? extends E> source) {
        this((Collection<? extends E>) source);
    }

    public PriorityQueue(SortedSet<? extends E> source) {
        this((Collection<? extends E>) source);
    }

    /** Takes over the list's array and makes a heap of it from the bottom up. */
    private void rebuild(ArrayList<E> elements) {
        if (elements.contains(null)) {
            throw new NullPointerException();
        }
        heap = elements.slots;
        size = elements.size;
        modCount++;
        for (int i = size / 2 - 1; i >= 0; i--) {
            sink(i, heap[i]);
        }
    }

    /** Places an element at or above a hole, and returns where. */
    private int rise(int hole, Object element) {
        while (hole > 0) {
            int parent = (hole - 1) >> 1;
            if (NaturalOrder.compare(order, element, heap[parent]) >= 0) {
                break;
            }
            heap[hole] = heap[parent];
            hole = parent;
        }
        heap[hole] = element;
        return hole;
    }

    /** Places an element at or below a hole, and returns where. */
    private int sink(int hole, Object element) {
        while (hole < size >> 1) {
            int child = 2 * hole + 1;
            if (child + 1 < size && NaturalOrder.compare(order, heap[child], heap[child + 1]) > 0) {
                child++;
            }
            if (NaturalOrder.compare(order, element, heap[child]) <= 0) {
                break;
            }
            heap[hole] = heap[child];
            hole = child;
        }
        heap[hole] = element;
        return hole;
    }

    /** Fills a slot with the last element, and returns where that element settles. */
    private int vacate(int index) {
        Object last = heap[--size];
        heap[size] = null;
        modCount++;
        if (index == size) {
            return index;
        }
        int place = sink(index, last);
        return place == index ? rise(index, last) : place;
    }

    public Comparator<? super E> comparator() {
        return order;
    }

    public int size() {
        return size;
    }

    public boolean offer(E element) {
        Objects.requireNonNull(element);
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size + 1);
        }
        // The cast refuses an incomparable element even when the queue has no other to compare it with.
        rise(size, order == null ? (Comparable<?>) element : element);
        size++;
        modCount++;
        return true;
    }

    public E peek() {
        return size == 0 ? null : (E) heap[0];
    }

    public E poll() {
        if (size == 0) {
            return null;
        }
        E least = (E) heap[0];
        vacate(0);
        return least;
    }

    public void clear() {
        Arrays.fill(heap, 0, size, null);
        size = 0;
        modCount++;
    }

    public boolean removeIf(Predicate<? super E> doomed) {
        return removeWhere(doomed);
    }

    boolean removeWhere(Predicate<? super E> doomed) {
        ArrayList<E> survivors = new ArrayList<>(this);
        boolean changed = survivors.removeIf(doomed);
        if (changed) {
            rebuild(survivors);
        }
        return changed;
    }

    public Object[] toArray() {
        return Arrays.copyOf(heap, size);
    }

    public Iterator<E> iterator() {
        return new Cursor();
    }

    private final class Cursor implements Iterator<E> {
        /** Unvisited elements that a removal lifted into the visited part of the heap. They are visited last. */
        private final Queue<E> missed = new LinkedList<>();
        private int position;
        private int seenModCount = modCount;
        private E current;
        private boolean currentWasMissed;

        public boolean hasNext() {
            return position < size || !missed.isEmpty();
        }

        public E next() {
            checkUnchanged();
            currentWasMissed = position >= size;
            current = currentWasMissed ? missed.remove() : (E) heap[position++];
            return current;
        }

        public void remove() {
            checkUnchanged();
            if (current == null) {
                throw new IllegalStateException();
            }
            if (currentWasMissed) {
                int index = 0;
                while (heap[index] != current) {
                    index++;
                }
                vacate(index);
            } else {
                int place = vacate(position - 1);
                if (place < position - 1) {
                    missed.add((E) heap[place]);
                } else {
                    position--;
                }
            }
            current = null;
            seenModCount = modCount;
        }

        private void checkUnchanged() {
            if (modCount != seenModCount) {
                throw new ConcurrentModificationException();
            }
        }
    }
}
