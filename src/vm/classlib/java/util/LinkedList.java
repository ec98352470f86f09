package java.util;

import java.io.Serializable;

/** A doubly linked list, closed into a ring by a sentinel so that no operation has a special case at the ends. */
public class LinkedList<E> extends AbstractSequentialList<E> implements List<E>, Deque<E>, Cloneable, Serializable {
    private Link<E> sentinel = new Link<>(null);
    private int size;

    public LinkedList() {}

    public LinkedList(Collection<? extends E> source) {
        addAll(source);
    }

    /** Returns the link at a position, which for the end of the list is the sentinel. */
    private Link<E> linkAt(int index) {
        checkPosition(index, size);
        Link<E> link = sentinel;
        if (index < size / 2) {
            for (int i = -1; i < index; i++) {
                link = link.next;
            }
        } else {
            for (int i = size; i > index; i--) {
                link = link.previous;
            }
        }
        return link;
    }

    private Link<E> elementLink(int index) {
        if (index == size) {
            throw badIndex(index, size);
        }
        return linkAt(index);
    }

    private Link<E> present(Link<E> link) {
        if (link == sentinel) {
            throw new NoSuchElementException();
        }
        return link;
    }

    private void insertBefore(Link<E> successor, E element) {
        Link<E> link = new Link<>(element);
        link.next = successor;
        link.previous = successor.previous;
        link.previous.next = link;
        successor.previous = link;
        size++;
        modCount++;
    }

    /** Cuts the link's own pointers too, or a dead link in the mature space would keep its successors alive. */
    private E unlink(Link<E> link) {
        E element = link.element;
        link.previous.next = link.next;
        link.next.previous = link.previous;
        link.next = null;
        link.previous = null;
        link.element = null;
        size--;
        modCount++;
        return element;
    }

    public int size() {
        return size;
    }

    public E get(int index) {
        return elementLink(index).element;
    }

    public E set(int index, E element) {
        Link<E> link = elementLink(index);
        E old = link.element;
        link.element = element;
        return old;
    }

    public boolean add(E element) {
        insertBefore(sentinel, element);
        return true;
    }

    public void add(int index, E element) {
        insertBefore(linkAt(index), element);
    }

    public boolean addAll(Collection<? extends E> others) {
        return addAll(size, others);
    }

    public E remove(int index) {
        return unlink(elementLink(index));
    }

    public void clear() {
        sentinel = new Link<>(null);
        size = 0;
        modCount++;
    }

    public void addFirst(E element) {
        insertBefore(sentinel.next, element);
    }

    public void addLast(E element) {
        insertBefore(sentinel, element);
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
        return unlink(present(sentinel.next));
    }

    public E removeLast() {
        return unlink(present(sentinel.previous));
    }

    public E pollFirst() {
        return size == 0 ? null : unlink(sentinel.next);
    }

    public E pollLast() {
        return size == 0 ? null : unlink(sentinel.previous);
    }

    public E getFirst() {
        return present(sentinel.next).element;
    }

    public E getLast() {
        return present(sentinel.previous).element;
    }

    public E peekFirst() {
        return sentinel.next.element;
    }

    public E peekLast() {
        return sentinel.previous.element;
    }

    public boolean offer(E element) {
        return add(element);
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
        return remove(element);
    }

    public boolean removeLastOccurrence(Object element) {
        return removeFirstMatch(descendingIterator(), element);
    }

    public ListIterator<E> listIterator(int index) {
        return new Cursor(index);
    }

    public Iterator<E> descendingIterator() {
        Cursor cursor = new Cursor(size);
        return new Iterator<E>() {
            public boolean hasNext() {
                return cursor.hasPrevious();
            }

            public E next() {
                return cursor.previous();
            }

            public void remove() {
                cursor.remove();
            }
        };
    }

    @SuppressWarnings("unchecked")
    public Object clone() {
        LinkedList<E> copy = (LinkedList<E>) shallowCopy();
        copy.sentinel = new Link<>(null);
        copy.size = 0;
        for (E element : this) {
            copy.insertBefore(copy.sentinel, element);
        }
        return copy;
    }

    private static final class Link<E> {
        E element;
        Link<E> previous = this;
        Link<E> next = this;

        Link(E element) {
            this.element = element;
        }
    }

    private final class Cursor implements ListIterator<E> {
        private Link<E> upcoming;
        private Link<E> current;
        private int position;
        private int seenModCount = modCount;

        Cursor(int position) {
            this.position = position;
            upcoming = linkAt(position);
        }

        public boolean hasNext() {
            return position < size;
        }

        public boolean hasPrevious() {
            return position > 0;
        }

        public int nextIndex() {
            return position;
        }

        public int previousIndex() {
            return position - 1;
        }

        public E next() {
            checkUnchangedSince(seenModCount);
            current = present(upcoming);
            upcoming = current.next;
            position++;
            return current.element;
        }

        public E previous() {
            checkUnchangedSince(seenModCount);
            current = present(upcoming.previous);
            upcoming = current;
            position--;
            return current.element;
        }

        public void set(E element) {
            editable().element = element;
        }

        public void add(E element) {
            checkUnchangedSince(seenModCount);
            insertBefore(upcoming, element);
            position++;
            current = null;
            seenModCount = modCount;
        }

        public void remove() {
            if (editable() == upcoming) {
                upcoming = upcoming.next;
            } else {
                position--;
            }
            unlink(current);
            current = null;
            seenModCount = modCount;
        }

        private Link<E> editable() {
            checkUnchangedSince(seenModCount);
            if (current == null) {
                throw new IllegalStateException();
            }
            return current;
        }
    }
}
