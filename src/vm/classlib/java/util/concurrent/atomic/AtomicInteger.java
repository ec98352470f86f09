package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** An int with atomic updates, made so by its monitor. Update functions run outside the monitor and may rerun. */
public class AtomicInteger extends Number implements Serializable {
    private volatile int value;

    public AtomicInteger() {}

    public AtomicInteger(int initial) {
        value = initial;
    }

    public final int get() {
        return value;
    }

    public final synchronized void set(int next) {
        value = next;
    }

    public final void lazySet(int next) {
        set(next);
    }

    public final synchronized int getAndSet(int next) {
        int old = value;
        value = next;
        return old;
    }

    public final synchronized int compareAndExchange(int expected, int next) {
        int old = value;
        if (old == expected) {
            value = next;
        }
        return old;
    }

    public final boolean compareAndSet(int expected, int next) {
        return compareAndExchange(expected, next) == expected;
    }

    public final synchronized int addAndGet(int delta) {
        value += delta;
        return value;
    }

    public final int getAndAdd(int delta) {
        return addAndGet(delta) - delta;
    }

    public final int incrementAndGet() {
        return addAndGet(1);
    }

    public final int decrementAndGet() {
        return addAndGet(-1);
    }

    public final int getAndIncrement() {
        return getAndAdd(1);
    }

    public final int getAndDecrement() {
        return getAndAdd(-1);
    }

    public final int getAndUpdate(IntUnaryOperator update) {
        while (true) {
            int old = value;
            if (compareAndSet(old, update.applyAsInt(old))) {
                return old;
            }
        }
    }

    public final int updateAndGet(IntUnaryOperator update) {
        while (true) {
            int old = value;
            int next = update.applyAsInt(old);
            if (compareAndSet(old, next)) {
                return next;
            }
        }
    }

    public final int getAndAccumulate(int operand, IntBinaryOperator combine) {
        return getAndUpdate(old -> combine.applyAsInt(old, operand));
    }

    public final int accumulateAndGet(int operand, IntBinaryOperator combine) {
        return updateAndGet(old -> combine.applyAsInt(old, operand));
    }

    public int intValue() {
        return value;
    }

    public long longValue() {
        return value;
    }

    public float floatValue() {
        return value;
    }

    public double doubleValue() {
        return value;
    }

    public String toString() {
        return String.valueOf(value);
    }
}
