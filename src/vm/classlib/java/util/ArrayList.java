package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A list in an array that grows by half. The slots past {@code size} are null, so that they keep nothing alive.
 * Editing methods do not call one another, because a subclass that overrides one must not see the others' work.
 */
@SuppressWarnings("unchecked")
public class ArrayList<E> extends AbstractList<E> implements List<E>, RandomAccess, Cloneable, Serializable {
    private static final int FIRST_CAPACITY = 10;
    private static final Object[] NO_SLOTS = {};

    Object[] slots;
    int size;

    public ArrayList() {
        slots = NO_SLOTS;
    }

    public ArrayList(int capacity) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        }
        slots = new Object[capacity];
    }

    public ArrayList(Collection<? extends E> source) {
        Object[] elements = source.toArray();
        size = elements.length;
        slots = source.getClass() == ArrayList.class ? elements : Arrays.copyOf(elements, size, Object[].class);
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public E get(int index) {
        return (E) slots[Objects.checkIndex(index, size)];
    }

    public E set(int index, E element) {
        E old = (E) slots[Objects.checkIndex(index, size)];
        slots[index] = element;
        return old;
    }

    public boolean add(E element) {
        int end = size;
        if (end == slots.length) {
            grow(end + 1);
        }
        slots[end] = element;
        size = end + 1;
        modCount++;
        return true;
    }

    public void add(int index, E element) {
        openGap(index, 1);
        slots[index] = element;
    }

    public boolean addAll(Collection<? extends E> others) {
        return insert(size, others.toArray());
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        return insert(index, others.toArray());
    }

    private boolean insert(int index, Object[] added) {
        openGap(index, added.length);
        System.arraycopy(added, 0, slots, index, added.length);
        return added.length > 0;
    }

    public E remove(int index) {
        E old = (E) slots[Objects.checkIndex(index, size)];
        closeGap(index, index + 1);
        return old;
    }

    public boolean remove(Object element) {
        int index = find(element);
        if (index >= 0) {
            closeGap(index, index + 1);
        }
        return index >= 0;
    }

    protected void removeRange(int from, int to) {
        if (from > to) {
            throw new IndexOutOfBoundsException("From Index: " + from + " > To Index: " + to);
        }
        closeGap(from, to);
    }

    public void clear() {
        closeGap(0, size);
    }

    public boolean removeIf(Predicate<? super E> doomed) {
        return removeWhere(Objects.requireNonNull(doomed));
    }

    /** Tests every element before it moves any, so that the predicate sees an intact list. */
    boolean removeWhere(Predicate<? super E> doomed) {
        int seenModCount = modCount;
        boolean[] dropped = new boolean[size];
        for (int i = 0; i < dropped.length; i++) {
            dropped[i] = doomed.test((E) slots[i]);
            checkUnchangedSince(seenModCount);
        }
        int kept = 0;
        for (int i = 0; i < dropped.length; i++) {
            if (!dropped[i]) {
                slots[kept++] = slots[i];
            }
        }
        if (kept == size) {
            return false;
        }
        closeGap(kept, size);
        return true;
    }

    private void openGap(int index, int count) {
        checkPosition(index, size);
        if (count > slots.length - size) {
            grow(size + count);
        }
        System.arraycopy(slots, index, slots, index + count, size - index);
        size += count;
        modCount++;
    }

    private void closeGap(int from, int to) {
        int oldSize = size;
        if (to != oldSize) {
            System.arraycopy(slots, to, slots, from, oldSize - to);
        }
        size = oldSize - (to - from);
        for (int i = size; i < oldSize; i++) {
            slots[i] = null;
        }
        modCount++;
    }

    private void grow(int needed) {
        int roomy = slots == NO_SLOTS ? FIRST_CAPACITY : slots.length + (slots.length >> 1);
        reallocate(Math.max(needed, roomy));
    }

    private void reallocate(int capacity) {
        Object[] fresh = new Object[capacity];
        if (size > 0) {
            System.arraycopy(slots, 0, fresh, 0, size);
        }
        slots = fresh;
    }

    public void ensureCapacity(int capacity) {
        if (capacity > slots.length) {
            grow(capacity);
        }
    }

    public void trimToSize() {
        if (size < slots.length) {
            reallocate(size);
        }
    }

    private int find(Object element) {
        for (int i = 0; i < size; i++) {
            if (Objects.equals(element, slots[i])) {
                return i;
            }
        }
        return -1;
    }

    public int indexOf(Object element) {
        return find(element);
    }

    public boolean contains(Object element) {
        return indexOf(element) >= 0;
    }

    public Object[] toArray() {
        return Arrays.copyOf(slots, size);
    }

    public <T> T[] toArray(T[] target) {
        return export(slots, size, target);
    }

    public void forEach(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        int seenModCount = modCount;
        for (int i = 0; i < size; i++) {
            action.accept((E) slots[i]);
            checkUnchangedSince(seenModCount);
        }
    }

    public void sort(Comparator<? super E> order) {
        int seenModCount = modCount;
        Arrays.sort((E[]) slots, 0, size, order);
        checkUnchangedSince(seenModCount);
        modCount++;
    }

    public Object clone() {
        ArrayList<E> copy = (ArrayList<E>) shallowCopy();
        copy.reallocate(size);
        return copy;
    }

    public Iterator<E> iterator() {
        return new Cursor<>(this, 0);
    }

    public ListIterator<E> listIterator(int index) {
        checkPosition(index, size);
        return new Cursor<>(this, index);
    }

    /** Reads the array directly on the way forward, which is the path of every for-each loop. */
    private static final class Cursor<E> extends IndexCursor<E> {
        private final ArrayList<E> owner;

        Cursor(ArrayList<E> owner, int position) {
            super(owner, position);
            this.owner = owner;
        }

        public boolean hasNext() {
            return position != owner.size;
        }

        public E next() {
            int index = position;
            owner.checkUnchangedSince(seenModCount);
            if (index >= owner.size) {
                throw new NoSuchElementException();
            }
            current = index;
            position = index + 1;
            return (E) owner.slots[index];
        }
    }
}
