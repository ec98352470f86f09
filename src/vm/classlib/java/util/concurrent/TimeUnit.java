package java.util.concurrent;

/** A unit of time. Conversions truncate toward zero and saturate on overflow. */
public enum TimeUnit {
    NANOSECONDS(1L),
    MICROSECONDS(1_000L),
    MILLISECONDS(1_000_000L),
    SECONDS(1_000_000_000L),
    MINUTES(60_000_000_000L),
    HOURS(3_600_000_000_000L),
    DAYS(86_400_000_000_000L);

    private final long nanos;

    TimeUnit(long nanos) {
        this.nanos = nanos;
    }

    public long convert(long duration, TimeUnit unit) {
        if (unit.nanos <= nanos) {
            return duration / (nanos / unit.nanos);
        }
        long factor = unit.nanos / nanos;
        if (duration > Long.MAX_VALUE / factor) {
            return Long.MAX_VALUE;
        }
        return duration < Long.MIN_VALUE / factor ? Long.MIN_VALUE : duration * factor;
    }

    public long toNanos(long duration) {
        return NANOSECONDS.convert(duration, this);
    }

    public long toMicros(long duration) {
        return MICROSECONDS.convert(duration, this);
    }

    public long toMillis(long duration) {
        return MILLISECONDS.convert(duration, this);
    }

    public long toSeconds(long duration) {
        return SECONDS.convert(duration, this);
    }

    public long toMinutes(long duration) {
        return MINUTES.convert(duration, this);
    }

    public long toHours(long duration) {
        return HOURS.convert(duration, this);
    }

    public long toDays(long duration) {
        return DAYS.convert(duration, this);
    }

    /** Rounds a positive duration up, so that a short wait does not become 0, which means for ever. */
    private long wholeMillis(long duration) {
        long millis = toMillis(duration);
        return convert(millis, MILLISECONDS) < duration && millis < Long.MAX_VALUE ? millis + 1 : millis;
    }

    public void sleep(long duration) throws InterruptedException {
        if (duration > 0) {
            Thread.sleep(wholeMillis(duration));
        }
    }

    public void timedWait(Object monitor, long duration) throws InterruptedException {
        if (duration > 0) {
            monitor.wait(wholeMillis(duration));
        }
    }

    public void timedJoin(Thread thread, long duration) throws InterruptedException {
        if (duration > 0) {
            thread.join(wholeMillis(duration));
        }
    }
}
