// Guards inlined code and the guesses behind it: new classes, exceptions and collections all arrive while it runs.

public class InlinedCallees {
    static final int ROUNDS = 120;

    static class Counter {
        int step(int value) {
            return value + 1;
        }
    }

    static class LateCounter extends Counter {
        int step(int value) {
            return value + 1000;
        }
    }

    /** Verifying this class loads LateCounter, so it is kept apart. */
    static class Factory {
        static Counter late() {
            return new LateCounter();
        }
    }

    interface Shape {
        int sides();

        default boolean isRound() {
            return sides() == 0;
        }
    }

    record Circle() implements Shape {
        public int sides() {
            return 0;
        }
    }

    record Polygon(int sides) implements Shape {}

    record Broken(int[] sizes) implements Shape {
        public int sides() {
            return sizes[2];
        }
    }

    static Counter counter = new Counter();

    static int countInside(int round) {
        int value = 0;
        for (int i = 0; i < 8; i++) {
            value = counter.step(value);
            if (round == ROUNDS - 5 && i == 4) {
                counter = Factory.late();
            }
        }
        return value;
    }

    static int count(int round) {
        return countInside(round) + 1;
    }

    static int divide(int dividend, int divisor) {
        return dividend / divisor;
    }

    static int ratio(int round) {
        return divide(1000, ROUNDS - 2 - round) + 1;
    }

    static int[] fresh(int round) {
        return new int[2 + round / (ROUNDS - 7) * 40_000];
    }

    static int holdsAcrossAllocation(String text, int round) {
        int[] before = {round};
        return fresh(round).length + before[0] + text.length();
    }

    static int describe(Shape shape) {
        if (shape.isRound()) {
            return -1;
        }
        return 10 * shape.sides();
    }

    static int order(int left, int right) {
        if (Integer.compare(left, right) >= 0) {
            return left;
        }
        return -right;
    }

    static int lengthOf(Object text) {
        CharSequence cast = (CharSequence) text;
        return cast == null ? -1 : cast.length();
    }

    static int hashOf(Object object) {
        return object.hashCode();
    }

    /** The profile of hashOf has only strings, so its guard cannot pass here, and a string has no step. */
    static int afterHopelessGuard(Counter other) {
        return (hashOf(other) & 0) + other.step(1);
    }

    public static void main(String[] args) {
        long sum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            sum += hashOf("text");
        }
        sum += afterHopelessGuard(counter);
        for (int round = 0; round < ROUNDS; round++) {
            Shape shape = round % 2 == 0 ? new Circle() : new Polygon(round % 5);
            Object[] odd = {null, new StringBuilder("late"), 7, new Broken(new int[3]), new Broken(new int[1])};
            Object late = round < ROUNDS - 20 || round >= ROUNDS - 15 ? "usual" : odd[round % 5];
            try {
                sum = 31 * sum + count(round) + holdsAcrossAllocation("held" + round, round) + order(round % 3, 1);
                sum += describe(late instanceof Shape unusual ? unusual : shape);
                sum += lengthOf(late);
                sum += ratio(round);
            } catch (RuntimeException thrown) {
                System.out.println(round + ": " + thrown.getClass().getName());
                for (StackTraceElement frame : thrown.getStackTrace()) {
                    System.out.println("  " + frame.getMethodName() + ":" + frame.getLineNumber());
                }
            }
        }
        System.out.println(sum);
    }
}
