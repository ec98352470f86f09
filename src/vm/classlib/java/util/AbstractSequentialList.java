package java.util;

/** Builds a whole list from {@code listIterator} and {@code size}. */
public abstract class AbstractSequentialList<E> extends AbstractList<E> {
    protected AbstractSequentialList() {}

    public abstract ListIterator<E> listIterator(int index);

    public Iterator<E> iterator() {
        return listIterator();
    }

    private ListIterator<E> cursorBefore(int index) {
        ListIterator<E> cursor = listIterator(index);
        if (!cursor.hasNext()) {
            throw new IndexOutOfBoundsException("Index: " + index);
        }
        return cursor;
    }

    public E get(int index) {
        return cursorBefore(index).next();
    }

    public E set(int index, E element) {
        ListIterator<E> cursor = cursorBefore(index);
        E old = cursor.next();
        cursor.set(element);
        return old;
    }

    public E remove(int index) {
        ListIterator<E> cursor = cursorBefore(index);
        E old = cursor.next();
        cursor.remove();
        return old;
    }

    public void add(int index, E element) {
        listIterator(index).add(element);
    }

    @SuppressWarnings("unchecked")
    public boolean addAll(int index, Collection<? extends E> others) {
        ListIterator<E> cursor = listIterator(index);
        Object[] added = others.toArray();
        for (Object element : added) {
            cursor.add((E) element);
        }
        return added.length > 0;
    }
}
