package java.util;

/** A vector whose last element is the top of a stack. */
public class Stack<E> extends Vector<E> {
    public Stack() {}

    public boolean empty() {
        return isEmpty();
    }

    public E push(E element) {
        addElement(element);
        return element;
    }

    public synchronized E peek() {
        if (elementCount == 0) {
            throw new EmptyStackException();
        }
        return lastElement();
    }

    public synchronized E pop() {
        E top = peek();
        removeElementAt(elementCount - 1);
        return top;
    }

    /** Returns the depth of the topmost equal element, counting from 1, or -1 if there is none. */
    public synchronized int search(Object element) {
        int index = lastIndexOf(element);
        return index < 0 ? -1 : elementCount - index;
    }
}
