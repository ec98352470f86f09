// Guards loops whose checks and loads have been moved out: the ranges and the invariants then turn out otherwise.

public class CountedLoops {
    static final int MAX = Integer.MAX_VALUE;
    static final int MIN = Integer.MIN_VALUE;

    interface Walk {
        void over(int[] array, int from, int to, int offset);
    }

    static long visits;
    int[] values = new int[12];
    int scale = 1;

    static void up(int[] array, int from, int to, int offset) {
        for (int i = from; i < to; i++) {
            visits += array[i + offset]++;
        }
    }

    static void upTo(int[] array, int from, int to, int offset) {
        for (int i = from; i <= to; i++) {
            int index = i + offset;
            visits += array[index]++;
        }
    }

    static void down(int[] array, int from, int to, int offset) {
        for (int i = to - 1; i >= from; i--) {
            visits += array[offset + i]++;
        }
    }

    static void stepsEarly(int[] array, int from, int to, int offset) {
        for (int i = from; i < to; ) {
            visits += array[i - -offset]++;
            i++;
            visits += array[i + offset];
        }
    }

    static void endsEarly(int[] array, int from, int to, int offset) {
        for (int i = from; i < to; i++) {
            if (array[i + offset] < 0) {
                return;
            }
            visits++;
        }
    }

    /** The offset must not be worked out ahead of the test that guards it. */
    static void guarded(int[] array, int[] offsets, int which, int divisor) {
        for (int i = 0; i < array.length - 2; i++) {
            if (i > 0 && which < offsets.length && divisor != 0 || i % 11 == 10 && which == 0) {
                visits += array[i + offsets[which]] + array[i + 1 / divisor];
            }
        }
    }

    static void whole(int[] array, int from, int to, int offset) {
        for (int i = 0; i < array.length; i++) {
            visits += array[i + offset];
        }
    }

    void shrink(int i) {
        if (i == 9 && scale == 50) {
            values = new int[10];
        }
    }

    int changesItsArray() {
        int sum = 0;
        for (int i = 0; i < 12; i++) {
            sum += values[i] + scale;
            shrink(i);
        }
        return sum;
    }

    int changesThroughAlias(CountedLoops other) {
        int sum = 0;
        for (int i = 0; i < 12; i++) {
            sum += scale;
            other.scale = i;
        }
        return sum;
    }

    static void attempt(Walk walk, int[] array, int from, int to, int offset) {
        String outcome = "ended";
        try {
            walk.over(array, from, to, offset);
        } catch (ArrayIndexOutOfBoundsException outside) {
            outcome = outside.getMessage();
        } catch (NullPointerException noArray) {
            outcome = "null";
        }
        System.out.println(from + ".." + to + "+" + offset + ": " + outcome + ", " + visits);
    }

    public static void main(String[] args) {
        Walk[] walks = {
            CountedLoops::up, CountedLoops::upTo, CountedLoops::down, CountedLoops::stepsEarly, CountedLoops::endsEarly,
        };
        for (Walk walk : walks) {
            for (int round = 0; round < 30; round++) {
                walk.over(new int[16], 1, 12, round % 3);
            }
            attempt(walk, new int[16], 0, 16, 0);
            attempt(walk, new int[16], 0, 17, 0);
            attempt(walk, new int[16], 0, 10, -1);
            attempt(walk, new int[16], MAX - 8, MAX, 8 - MAX);
            attempt(walk, new int[16], MIN, MIN + 8, MIN + 4);
            attempt(walk, new int[16], 2, MAX, MAX);
            attempt(walk, new int[16], 0, MAX, 3);
            attempt(walk, new int[] {0, 0, 0, -1}, 0, 100, 0);
            attempt(walk, null, 5, 4, 0);
            attempt(walk, null, 0, 4, 0);
        }
        for (int round = 0; round < 40; round++) {
            guarded(new int[30], new int[] {1, 2}, round == 38 ? 0x2fffffff : 1, round == 39 ? 0 : 1);
            whole(new int[16], 0, 0, 0);
        }
        attempt(CountedLoops::whole, new int[16], 0, 0, 1);
        CountedLoops first = new CountedLoops();
        CountedLoops second = new CountedLoops();
        for (int round = 0; round <= 50; round++) {
            visits += first.changesThroughAlias(round == 50 ? first : second);
            first.scale = round;
            try {
                visits += first.changesItsArray();
            } catch (ArrayIndexOutOfBoundsException outside) {
                System.out.println(round + ": " + outside.getMessage());
            }
        }
        System.out.println(visits);
    }
}
