package java.util;

/** Builds a whole list from {@code get} and {@code size}, and from whichever indexed edits a subclass supplies. */
public abstract class AbstractList<E> extends AbstractCollection<E> implements List<E> {
    /** Counts changes of structure, so that iterators and sublists notice those made behind their backs. */
    protected transient int modCount;

    protected AbstractList() {}

    public abstract E get(int index);

    public E set(int index, E element) {
        throw new UnsupportedOperationException();
    }

    public void add(int index, E element) {
        throw new UnsupportedOperationException();
    }

    public E remove(int index) {
        throw new UnsupportedOperationException();
    }

    public boolean add(E element) {
        add(size(), element);
        return true;
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        checkPosition(index, size());
        int at = index;
        for (E element : others) {
            add(at++, element);
        }
        return at != index;
    }

    public void clear() {
        removeRange(0, size());
    }

    protected void removeRange(int from, int to) {
        ListIterator<E> cursor = listIterator(from);
        for (int i = from; i < to; i++) {
            cursor.next();
            cursor.remove();
        }
    }

    public int indexOf(Object element) {
        ListIterator<E> cursor = listIterator();
        return seek(cursor, element) == null ? -1 : cursor.previousIndex();
    }

    public int lastIndexOf(Object element) {
        for (ListIterator<E> cursor = listIterator(size()); cursor.hasPrevious(); ) {
            if (Objects.equals(element, cursor.previous())) {
                return cursor.nextIndex();
            }
        }
        return -1;
    }

    public Iterator<E> iterator() {
        return new IndexCursor<>(this, 0);
    }

    public ListIterator<E> listIterator() {
        return listIterator(0);
    }

    public ListIterator<E> listIterator(int index) {
        checkPosition(index, size());
        return new IndexCursor<>(this, index);
    }

    public List<E> subList(int from, int to) {
        return SubList.create(this, from, to);
    }

    public boolean equals(Object other) {
        if (other == this || !(other instanceof List)) {
            return other == this;
        }
        Iterator<?> theirs = ((List<?>) other).iterator();
        for (E element : this) {
            if (!theirs.hasNext() || !Objects.equals(element, theirs.next())) {
                return false;
            }
        }
        return !theirs.hasNext();
    }

    public int hashCode() {
        int hash = 1;
        for (E element : this) {
            hash = hash * 31 + Objects.hashCode(element);
        }
        return hash;
    }

    final void checkUnchangedSince(int seenModCount) {
        if (modCount != seenModCount) {
            throw new ConcurrentModificationException();
        }
    }

    /** Checks a position between elements, where the end counts as one. */
    static void checkPosition(int index, int size) {
        if (index < 0 || index > size) {
            throw badIndex(index, size);
        }
    }

    static IndexOutOfBoundsException badIndex(int index, int size) {
        return new IndexOutOfBoundsException("Index: " + index + ", Size: " + size);
    }
}
