// Java 1.3, for a compiler that turns each finally block into a subroutine. The blocks allocate while their callers
// hold results, exceptions, monitors and the remains of block-scoped locals of other kinds.
public class OldFinally {
    static final class Box {
        final int value;
        final Box next;

        Box(int value, Box next) {
            this.value = value;
            this.next = next;
        }

        int sum() {
            return next == null ? value : value + next.sum();
        }
    }

    static final class Fault extends RuntimeException {
        final Box payload;

        Fault(int value) {
            payload = box(value);
        }
    }

    /** A constructor, in which `this` and a parameter wait while the subroutine runs. */
    static final class Built {
        final int total;

        Built(int choice, long seed, Box given) {
            int sum = 0;
            try {
                if (choice % 2 == 0) {
                    sum = (int) (seed >> 20);
                }
            } finally {
                churn(choice);
            }
            total = sum + given.sum();
        }
    }

    static long digest;
    static int[] latest;

    static Box box(int value) {
        return new Box(value, new Box(value * 3, null));
    }

    static void note(long value) {
        digest = digest * 31 + value;
    }

    static void churn(int value) {
        latest = new int[1 + (value & 3)];
        note(latest.length);
    }

    static void failIf(boolean condition, int value) {
        if (condition) {
            throw new Fault(value);
        }
    }

    static Box pendingReference(int choice) {
        try {
            failIf(choice % 5 == 0, choice);
            if (choice % 2 == 0) {
                return box(choice);
            }
        } finally {
            churn(choice);
        }
        return box(-choice);
    }

    /** The int looks like an address, so a collector that took it for one would change it. */
    static int pendingInt(int choice) {
        try {
            failIf(choice % 3 == 0, choice);
            return (choice + 1) * 0x40008;
        } finally {
            churn(choice);
        }
    }

    static long pendingLong(int choice, Box unusedUntilLater) {
        try {
            failIf(choice % 4 == 0, choice);
            if (choice % 4 == 1) {
                return choice * 0x4000800040008L;
            }
        } finally {
            churn(choice);
        }
        return unusedUntilLater.sum();
    }

    /** Until `late` is assigned, its slot still holds the int. */
    static double nested(int choice) {
        {
            int addressLike = (choice + 1) * 0x40008;
            note(addressLike);
        }
        Box late;
        try {
            try {
                failIf(choice % 7 == 0, 1);
                if (choice % 7 == 1) {
                    return choice / 8.0;
                }
                late = box(choice);
            } finally {
                try {
                    failIf(choice % 5 == 0, 2);
                    churn(choice);
                } finally {
                    try {
                        churn(choice + 1);
                        failIf(choice % 3 == 0, 3);
                    } catch (Fault caught) {
                        churn(choice + 2);
                        note(caught.payload.sum());
                    } finally {
                        churn(choice + 3);
                    }
                }
            }
        } finally {
            churn(choice + 4);
        }
        return late.sum();
    }

    static int leftByJumps(int choice) {
        int sum = 0;
        Box kept = box(choice);
        outer:
        for (int row = 0; row < 4; row++) {
            for (int column = 0; column < 3; column++) {
                try {
                    failIf((choice + column) % 4 == 0, row);
                    if (column == choice % 3) {
                        continue outer;
                    }
                    kept = new Box(column, kept);
                } finally {
                    churn(row);
                    if ((choice + column) % 4 == 0) {
                        continue;
                    }
                    if (row + choice % 5 > 5) {
                        break outer;
                    }
                    sum += row;
                }
            }
        }
        return sum + kept.sum();
    }

    static Box overridden(int choice) {
        try {
            failIf(choice % 2 == 0, choice);
            return box(choice);
        } finally {
            churn(choice);
            failIf(choice % 5 == 0, -choice);
            if (choice % 3 == 0) {
                return box(7);
            }
        }
    }

    static synchronized float locked(int choice) {
        Box lock = box(choice);
        try {
            synchronized (lock) {
                try {
                    switch (choice % 4) {
                        case 0:
                            return choice * 0.25f;
                        case 1:
                            throw new Fault(choice);
                        case 2:
                            float scoped = choice;
                            note((long) scoped);
                            break;
                        default:
                            Box other = box(choice);
                            note(other.sum());
                    }
                } finally {
                    synchronized (box(choice)) {
                        churn(choice);
                        lock.notify();
                    }
                }
            }
        } finally {
            churn(choice);
        }
        return lock.sum();
    }

    /** These exceptions come from the VM's own checks, after which compiled code saves little of its frame. */
    static int failedChecks(int choice) {
        Box before = box(choice);
        int[] cells = choice % 5 == 0 ? null : new int[] {4, 0, 2};
        try {
            try {
                return 100 / cells[choice % 4];
            } finally {
                try {
                    note(12 / (choice % 3));
                } catch (ArithmeticException caught) {
                    churn(choice);
                }
                note(new int[2][choice % 7 - 1].length);
            }
        } catch (RuntimeException caught) {
            churn(choice);
            return before.sum() + caught.getClass().getName().length();
        }
    }

    /** The loop gets hot inside the subroutine, so compiled code takes over a frame that is in the middle of one. */
    static int loopInside(int choice) {
        {
            long wide = choice * 0x4000800040008L;
            note(wide);
        }
        Box result;
        try {
            failIf(choice == 1, choice);
            if (choice == 2) {
                return 0x80010;
            }
            result = box(choice);
        } finally {
            for (int round = 0; round < 40; round++) {
                churn(round);
            }
        }
        return result.sum();
    }

    static int recursive(int depth) {
        Box mine = box(depth);
        try {
            failIf(depth == 0, 9);
            return depth;
        } finally {
            if (depth > 0) {
                try {
                    note(recursive(depth - 1));
                } catch (Fault caught) {
                    note(caught.payload.sum());
                }
            }
            note(mine.sum());
        }
    }

    static long run(int test, int choice) {
        switch (test) {
            case 0:
                return pendingReference(choice).sum();
            case 1:
                return pendingInt(choice);
            case 2:
                return pendingLong(choice, box(choice));
            case 3:
                return (long) (nested(choice) * 8);
            case 4:
                return leftByJumps(choice);
            case 5:
                return overridden(choice).sum();
            case 6:
                return (long) (locked(choice) * 4);
            case 7:
                return failedChecks(choice);
            case 8:
                return loopInside(choice % 4);
            case 9:
                return recursive(choice % 5);
            default:
                return new Built(choice, (long) choice << 24, box(choice)).total;
        }
    }

    public static void main(String[] args) {
        for (int test = 0; test <= 10; test++) {
            digest = 0;
            for (int choice = 0; choice < 43; choice++) {
                try {
                    note(run(test, choice));
                } catch (Fault fault) {
                    note(fault.payload.sum());
                    // A rewritten body must keep the lines of the original.
                    note(fault.getStackTrace()[1].getLineNumber());
                }
            }
            System.out.println("test " + test + ": " + digest);
        }
    }
}
