package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** A reference with atomic updates, made so by its monitor. Update functions run outside the monitor and may rerun. */
public class AtomicReference<V> implements Serializable {
    private volatile V value;

    public AtomicReference() {}

    public AtomicReference(V initial) {
        value = initial;
    }

    public final V get() {
        return value;
    }

    public final synchronized void set(V next) {
        value = next;
    }

    public final void lazySet(V next) {
        set(next);
    }

    public final synchronized V getAndSet(V next) {
        V old = value;
        value = next;
        return old;
    }

    public final synchronized V compareAndExchange(V expected, V next) {
        V old = value;
        if (old == expected) {
            value = next;
        }
        return old;
    }

    public final boolean compareAndSet(V expected, V next) {
        return compareAndExchange(expected, next) == expected;
    }

    public final V getAndUpdate(UnaryOperator<V> update) {
        while (true) {
            V old = value;
            if (compareAndSet(old, update.apply(old))) {
                return old;
            }
        }
    }

    public final V updateAndGet(UnaryOperator<V> update) {
        while (true) {
            V old = value;
            V next = update.apply(old);
            if (compareAndSet(old, next)) {
                return next;
            }
        }
    }

    public final V getAndAccumulate(V operand, BinaryOperator<V> combine) {
        return getAndUpdate(old -> combine.apply(old, operand));
    }

    public final V accumulateAndGet(V operand, BinaryOperator<V> combine) {
        return updateAndGet(old -> combine.apply(old, operand));
    }

    public String toString() {
        return String.valueOf(value);
    }
}
