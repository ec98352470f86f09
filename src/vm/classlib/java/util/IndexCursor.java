package java.util;

/** A fail-fast list iterator that works through the list's indexed operations. */
class IndexCursor<E> implements ListIterator<E> {
    private final AbstractList<E> list;
    int position;

    /** The index of the element last returned, or -1 if there is none to edit. */
    int current = -1;
    int seenModCount;

    IndexCursor(AbstractList<E> list, int position) {
        this.list = list;
        this.position = position;
        this.seenModCount = list.modCount;
    }

    public boolean hasNext() {
        return position != list.size();
    }

    public boolean hasPrevious() {
        return position != 0;
    }

    public int nextIndex() {
        return position;
    }

    public int previousIndex() {
        return position - 1;
    }

    public E next() {
        E element = visit(position);
        position++;
        return element;
    }

    public E previous() {
        E element = visit(position - 1);
        position--;
        return element;
    }

    private E visit(int index) {
        list.checkUnchangedSince(seenModCount);
        if (index < 0 || index >= list.size()) {
            throw new NoSuchElementException();
        }
        current = index;
        return list.get(index);
    }

    public void set(E element) {
        checkEditable();
        list.set(current, element);
        seenModCount = list.modCount;
    }

    public void remove() {
        checkEditable();
        list.remove(current);
        resumeAt(current);
    }

    public void add(E element) {
        list.checkUnchangedSince(seenModCount);
        list.add(position, element);
        resumeAt(position + 1);
    }

    private void checkEditable() {
        if (current < 0) {
            throw new IllegalStateException();
        }
        list.checkUnchangedSince(seenModCount);
    }

    private void resumeAt(int index) {
        position = index;
        current = -1;
        seenModCount = list.modCount;
    }
}
