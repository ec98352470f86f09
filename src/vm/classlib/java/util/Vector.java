package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A synchronized list in an array that its subclasses can see. The slots past {@code elementCount} are null. */
@SuppressWarnings("unchecked")
public class Vector<E> extends AbstractList<E> implements List<E>, RandomAccess, Cloneable, Serializable {
    protected Object[] elementData;
    protected int elementCount;

    /** How much the array grows by, or 0 if it doubles. */
    protected int capacityIncrement;

    public Vector() {
        this(10);
    }

    public Vector(int capacity) {
        this(capacity, 0);
    }

    public Vector(int capacity, int increment) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        }
        elementData = new Object[capacity];
        capacityIncrement = increment;
    }

    public Vector(Collection<? extends E> source) {
        elementData = new ArrayList<>(source).slots;
        elementCount = elementData.length;
    }

    private void reserve(int needed) {
        int capacity = elementData.length;
        if (needed > capacity) {
            int roomy = capacity + (capacityIncrement > 0 ? capacityIncrement : capacity);
            elementData = Arrays.copyOf(elementData, Math.max(needed, roomy));
        }
    }

    /** Moves the elements from one index on so that they start at another, which opens or closes a gap. */
    private void shift(int from, int to) {
        int count = elementCount + to - from;
        reserve(count);
        if (from != elementCount) {
            System.arraycopy(elementData, from, elementData, to, elementCount - from);
        }
        for (int i = count; i < elementCount; i++) {
            elementData[i] = null;
        }
        elementCount = count;
        modCount++;
    }

    private E exchange(int index, E element) {
        E old = (E) elementData[index];
        elementData[index] = element;
        return old;
    }

    // The List methods and the older ones word their range errors differently.

    private int listIndex(int index) {
        if (index >= elementCount) {
            throw new ArrayIndexOutOfBoundsException(index);
        }
        return index;
    }

    private int legacyIndex(int index) {
        if (index >= elementCount) {
            throw new ArrayIndexOutOfBoundsException(index + " >= " + elementCount);
        }
        return index;
    }

    public synchronized int size() {
        return elementCount;
    }

    public synchronized int capacity() {
        return elementData.length;
    }

    public synchronized void ensureCapacity(int capacity) {
        reserve(capacity);
    }

    public synchronized void trimToSize() {
        elementData = Arrays.copyOf(elementData, elementCount);
    }

    public synchronized void setSize(int size) {
        if (size < 0) {
            throw new ArrayIndexOutOfBoundsException(size);
        }
        shift(elementCount, size);
    }

    public synchronized E get(int index) {
        return (E) elementData[listIndex(index)];
    }

    public synchronized E elementAt(int index) {
        return (E) elementData[legacyIndex(index)];
    }

    public synchronized E firstElement() {
        return end(0);
    }

    public synchronized E lastElement() {
        return end(elementCount - 1);
    }

    private E end(int index) {
        if (elementCount == 0) {
            throw new NoSuchElementException();
        }
        return (E) elementData[index];
    }

    public synchronized E set(int index, E element) {
        return exchange(listIndex(index), element);
    }

    public synchronized void setElementAt(E element, int index) {
        elementData[legacyIndex(index)] = element;
    }

    private void append(E element) {
        reserve(elementCount + 1);
        elementData[elementCount++] = element;
        modCount++;
    }

    public synchronized boolean add(E element) {
        append(element);
        return true;
    }

    public synchronized void addElement(E element) {
        append(element);
    }

    public void add(int index, E element) {
        insertElementAt(element, index);
    }

    public synchronized void insertElementAt(E element, int index) {
        if (index > elementCount) {
            throw new ArrayIndexOutOfBoundsException(index + " > " + elementCount);
        }
        shift(index, index + 1);
        elementData[index] = element;
    }

    public synchronized boolean addAll(Collection<? extends E> others) {
        return addAll(elementCount, others);
    }

    public synchronized boolean addAll(int index, Collection<? extends E> others) {
        if (index < 0 || index > elementCount) {
            throw new ArrayIndexOutOfBoundsException(index);
        }
        Object[] added = others.toArray();
        shift(index, index + added.length);
        System.arraycopy(added, 0, elementData, index, added.length);
        return added.length > 0;
    }

    public synchronized E remove(int index) {
        E old = (E) elementData[listIndex(index)];
        shift(index + 1, index);
        return old;
    }

    public synchronized void removeElementAt(int index) {
        if (index < 0) {
            throw new ArrayIndexOutOfBoundsException(index);
        }
        shift(legacyIndex(index) + 1, index);
    }

    public boolean remove(Object element) {
        return removeElement(element);
    }

    public synchronized boolean removeElement(Object element) {
        int index = indexOf(element);
        if (index >= 0) {
            removeElementAt(index);
        }
        return index >= 0;
    }

    protected synchronized void removeRange(int from, int to) {
        shift(to, from);
    }

    public synchronized void removeAllElements() {
        shift(elementCount, 0);
    }

    public void clear() {
        removeAllElements();
    }

    public boolean removeIf(Predicate<? super E> doomed) {
        return removeWhere(doomed);
    }

    synchronized boolean removeWhere(Predicate<? super E> doomed) {
        ArrayList<E> survivors = new ArrayList<>(this);
        if (!survivors.removeIf(doomed)) {
            return false;
        }
        System.arraycopy(survivors.slots, 0, elementData, 0, survivors.size);
        shift(elementCount, survivors.size);
        return true;
    }

    public boolean contains(Object element) {
        return indexOf(element, 0) >= 0;
    }

    public int indexOf(Object element) {
        return indexOf(element, 0);
    }

    public synchronized int indexOf(Object element, int from) {
        for (int i = from; i < elementCount; i++) {
            if (Objects.equals(element, elementData[i])) {
                return i;
            }
        }
        return -1;
    }

    public synchronized int lastIndexOf(Object element) {
        return lastIndexOf(element, elementCount - 1);
    }

    public synchronized int lastIndexOf(Object element, int from) {
        if (from >= elementCount) {
            throw new IndexOutOfBoundsException(from + " >= " + elementCount);
        }
        for (int i = from; i >= 0; i--) {
            if (Objects.equals(element, elementData[i])) {
                return i;
            }
        }
        return -1;
    }

    public synchronized void copyInto(Object[] target) {
        System.arraycopy(elementData, 0, target, 0, elementCount);
    }

    public synchronized Object[] toArray() {
        return Arrays.copyOf(elementData, elementCount);
    }

    public synchronized void sort(Comparator<? super E> order) {
        Arrays.sort((E[]) elementData, 0, elementCount, order);
        modCount++;
    }

    public synchronized void replaceAll(UnaryOperator<E> operator) {
        super.replaceAll(operator);
    }

    public synchronized void forEach(Consumer<? super E> action) {
        super.forEach(action);
    }

    public synchronized boolean containsAll(Collection<?> others) {
        return super.containsAll(others);
    }

    public synchronized List<E> subList(int from, int to) {
        return Locked.list(super.subList(from, to), this);
    }

    public synchronized ListIterator<E> listIterator(int index) {
        if (index < 0 || index > elementCount) {
            throw new IndexOutOfBoundsException("Index: " + index);
        }
        return new IndexCursor<>(this, index);
    }

    public synchronized boolean equals(Object other) {
        return super.equals(other);
    }

    public synchronized int hashCode() {
        return super.hashCode();
    }

    public synchronized String toString() {
        return super.toString();
    }

    public synchronized Object clone() {
        Vector<E> copy = (Vector<E>) shallowCopy();
        copy.elementData = Arrays.copyOf(elementData, elementCount);
        return copy;
    }

    /** Unlike an iterator, the enumeration follows changes to the vector. */
    public Enumeration<E> elements() {
        return new Enumeration<E>() {
            private int position;

            public boolean hasMoreElements() {
                return position < elementCount;
            }

            public E nextElement() {
                synchronized (Vector.this) {
                    if (!hasMoreElements()) {
                        throw new NoSuchElementException("Vector Enumeration");
                    }
                    return (E) elementData[position++];
                }
            }
        };
    }
}
