package java.util;

/** A window on a list. Its {@code modCount} follows its parent's for as long as all edits go through the window. */
class SubList<E> extends AbstractList<E> {
    final AbstractList<E> parent;
    final int offset;
    private int size;

    SubList(AbstractList<E> parent, int from, int to) {
        this.parent = parent;
        offset = from;
        size = to - from;
        modCount = parent.modCount;
    }

    static <E> List<E> create(AbstractList<E> parent, int from, int to) {
        if (from < 0 || to > parent.size()) {
            throw new IndexOutOfBoundsException(from < 0 ? "fromIndex = " + from : "toIndex = " + to);
        }
        if (from > to) {
            throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        }
        return parent instanceof RandomAccess ? new Indexed<>(parent, from, to) : new SubList<>(parent, from, to);
    }

    /** Every operation asks for the size, so this is where a stale window is caught. */
    public int size() {
        parent.checkUnchangedSince(modCount);
        return size;
    }

    public E get(int index) {
        return parent.get(offset + Objects.checkIndex(index, size()));
    }

    public E set(int index, E element) {
        return parent.set(offset + Objects.checkIndex(index, size()), element);
    }

    public void add(int index, E element) {
        checkPosition(index, size());
        parent.add(offset + index, element);
        resized(1);
    }

    public E remove(int index) {
        E removed = parent.remove(offset + Objects.checkIndex(index, size()));
        resized(-1);
        return removed;
    }

    public boolean addAll(Collection<? extends E> others) {
        return addAll(size(), others);
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        checkPosition(index, size());
        int count = others.size();
        parent.addAll(offset + index, others);
        resized(count);
        return count > 0;
    }

    protected void removeRange(int from, int to) {
        parent.removeRange(offset + from, offset + to);
        resized(from - to);
    }

    void resized(int change) {
        size += change;
        modCount = parent.modCount;
    }

    public Iterator<E> iterator() {
        return listIterator();
    }

    public ListIterator<E> listIterator(int index) {
        checkPosition(index, size());
        return new Cursor(parent.listIterator(offset + index));
    }

    /** Rides on the parent's iterator, so that walking a window on a linked list takes linear time. */
    private final class Cursor implements ListIterator<E> {
        private final ListIterator<E> outer;

        Cursor(ListIterator<E> outer) {
            this.outer = outer;
        }

        public int nextIndex() {
            return outer.nextIndex() - offset;
        }

        public int previousIndex() {
            return nextIndex() - 1;
        }

        public boolean hasNext() {
            return nextIndex() < size;
        }

        public boolean hasPrevious() {
            return nextIndex() > 0;
        }

        public E next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return outer.next();
        }

        public E previous() {
            if (!hasPrevious()) {
                throw new NoSuchElementException();
            }
            return outer.previous();
        }

        public void set(E element) {
            outer.set(element);
        }

        public void add(E element) {
            outer.add(element);
            resized(1);
        }

        public void remove() {
            outer.remove();
            resized(-1);
        }
    }

    private static final class Indexed<E> extends SubList<E> implements RandomAccess {
        Indexed(AbstractList<E> parent, int from, int to) {
            super(parent, from, to);
        }
    }
}
