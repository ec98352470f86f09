package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** A long with atomic updates, made so by its monitor. Update functions run outside the monitor and may rerun. */
public class AtomicLong extends Number implements Serializable {
    private volatile long value;

    public AtomicLong() {}

    public AtomicLong(long initial) {
        value = initial;
    }

    public final long get() {
        return value;
    }

    public final synchronized void set(long next) {
        value = next;
    }

    public final void lazySet(long next) {
        set(next);
    }

    public final synchronized long getAndSet(long next) {
        long old = value;
        value = next;
        return old;
    }

    public final synchronized long compareAndExchange(long expected, long next) {
        long old = value;
        if (old == expected) {
            value = next;
        }
        return old;
    }

    public final boolean compareAndSet(long expected, long next) {
        return compareAndExchange(expected, next) == expected;
    }

    public final synchronized long addAndGet(long delta) {
        value += delta;
        return value;
    }

    public final long getAndAdd(long delta) {
        return addAndGet(delta) - delta;
    }

    public final long incrementAndGet() {
        return addAndGet(1);
    }

    public final long decrementAndGet() {
        return addAndGet(-1);
    }

    public final long getAndIncrement() {
        return getAndAdd(1);
    }

    public final long getAndDecrement() {
        return getAndAdd(-1);
    }

    public final long getAndUpdate(LongUnaryOperator update) {
        while (true) {
            long old = value;
            if (compareAndSet(old, update.applyAsLong(old))) {
                return old;
            }
        }
    }

    public final long updateAndGet(LongUnaryOperator update) {
        while (true) {
            long old = value;
            long next = update.applyAsLong(old);
            if (compareAndSet(old, next)) {
                return next;
            }
        }
    }

    public final long getAndAccumulate(long operand, LongBinaryOperator combine) {
        return getAndUpdate(old -> combine.applyAsLong(old, operand));
    }

    public final long accumulateAndGet(long operand, LongBinaryOperator combine) {
        return updateAndGet(old -> combine.applyAsLong(old, operand));
    }

    public int intValue() {
        return (int) value;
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
