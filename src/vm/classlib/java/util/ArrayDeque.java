package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A deque in a ring whose length is a power of two. The elements have the positions from {@code head} up to
 * {@code tail}; positions run freely, wrap with int arithmetic and are masked to give slots. Other slots are null.
 */
@SuppressWarnings("unchecked")
public class ArrayDeque<E> extends AbstractCollection<E> implements Deque<E>, Cloneable, Serializable {
    private static final int USUAL_CAPACITY = 16;

    private Object[] ring;
    private int head;
    private int tail;

    public ArrayDeque() {
        ring = new Object[USUAL_CAPACITY];
    }

    public ArrayDeque(int capacity) {
        ring = new Object[capacity <= 1 ? 1 : Integer.highestOneBit(Math.min(capacity, 1 << 30) - 1) << 1];
    }

    public ArrayDeque(Collection<? extends E> source) {
        this(source.size());
        addAll(source);
    }

    private E at(int position) {
        return (E) ring[position & (ring.length - 1)];
    }

    private void store(int position, Object element) {
        ring[position & (ring.length - 1)] = element;
    }

    private void makeRoomFor(E element) {
        Objects.requireNonNull(element);
        if (tail - head == ring.length) {
            grow();
        }
    }

    private void grow() {
        Object[] larger = new Object[2 * ring.length];
        for (int position = head; position != tail; position++) {
            larger[position & (larger.length - 1)] = at(position);
        }
        ring = larger;
    }

    public int size() {
        return tail - head;
    }

    public boolean isEmpty() {
        return tail == head;
    }

    public void addFirst(E element) {
        makeRoomFor(element);
        store(--head, element);
    }

    public void addLast(E element) {
        makeRoomFor(element);
        store(tail++, element);
    }

    public E pollFirst() {
        E element = at(head);
        if (element != null) {
            store(head++, null);
        }
        return element;
    }

    public E pollLast() {
        E element = at(tail - 1);
        if (element != null) {
            store(--tail, null);
        }
        return element;
    }

    public E peekFirst() {
        return at(head);
    }

    public E peekLast() {
        return at(tail - 1);
    }

    public boolean offerFirst(E element) {
        addFirst(element);
        return true;
    }

    public boolean offerLast(E element) {
        addLast(element);
        return true;
    }

    public E removeFirst() {
        return AbstractQueue.present(pollFirst());
    }

    public E removeLast() {
        return AbstractQueue.present(pollLast());
    }

    public E getFirst() {
        return AbstractQueue.present(at(head));
    }

    public E getLast() {
        return AbstractQueue.present(at(tail - 1));
    }

    public boolean add(E element) {
        addLast(element);
        return true;
    }

    public boolean offer(E element) {
        return offerLast(element);
    }

    public E remove() {
        return removeFirst();
    }

    public E poll() {
        return pollFirst();
    }

    public E element() {
        return getFirst();
    }

    public E peek() {
        return peekFirst();
    }

    public void push(E element) {
        addFirst(element);
    }

    public E pop() {
        return removeFirst();
    }

    public boolean removeFirstOccurrence(Object element) {
        return removeFirstMatch(iterator(), element);
    }

    public boolean removeLastOccurrence(Object element) {
        return removeFirstMatch(descendingIterator(), element);
    }

    public boolean removeIf(Predicate<? super E> doomed) {
        return removeWhere(doomed);
    }

    boolean removeWhere(Predicate<? super E> doomed) {
        ArrayList<E> survivors = new ArrayList<>(this);
        if (!survivors.removeIf(doomed)) {
            return false;
        }
        for (int i = 0; i < tail - head; i++) {
            store(head + i, i < survivors.size ? survivors.slots[i] : null);
        }
        tail = head + survivors.size;
        return true;
    }

    public void clear() {
        while (head != tail) {
            store(head++, null);
        }
    }

    public void forEach(Consumer<? super E> action) {
        int seenTail = tail;
        iterator().forEachRemaining(action);
        if (tail != seenTail) {
            throw new ConcurrentModificationException();
        }
    }

    public Iterator<E> iterator() {
        return new Cursor(head, 1);
    }

    public Iterator<E> descendingIterator() {
        return new Cursor(tail - 1, -1);
    }

    public ArrayDeque<E> clone() {
        ArrayDeque<E> copy = (ArrayDeque<E>) shallowCopy();
        copy.ring = ring.clone();
        return copy;
    }

    /** Like OpenJDK's, this ignores additions, and fails when an element that it has yet to visit is gone. */
    private final class Cursor implements Iterator<E> {
        private final int step;
        private int position;
        private int remaining = tail - head;
        private boolean removable;

        Cursor(int position, int step) {
            this.position = position;
            this.step = step;
        }

        public boolean hasNext() {
            return remaining > 0;
        }

        public E next() {
            if (remaining == 0) {
                throw new NoSuchElementException();
            }
            checkOccupied(position);
            E element = at(position);
            position += step;
            remaining--;
            removable = true;
            return element;
        }

        private void checkOccupied(int place) {
            if (place - head < 0 || tail - place <= 0) {
                throw new ConcurrentModificationException();
            }
        }

        /** Closes the hole from the nearer end. */
        public void remove() {
            if (!removable) {
                throw new IllegalStateException();
            }
            int hole = position - step;
            checkOccupied(hole);
            int toward = hole - head < tail - hole ? -1 : 1;
            int end = toward < 0 ? head++ : --tail;
            for (; hole != end; hole += toward) {
                store(hole, at(hole + toward));
            }
            store(end, null);
            if (toward == step) {
                position -= step;
            }
            removable = false;
        }
    }
}
