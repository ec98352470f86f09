// Guards the choice of handler and the locals it sees: a try nested in a catch of the same type, a local that is live
// only on the exception path, a loop whose only exit is a return inside try, and finally on every way out.
public class ExceptionFlow {
    static int finallyRuns;

    static void failIf(boolean condition) {
        if (condition) {
            throw new IllegalStateException();
        }
    }

    static int tryInsideCatch(int i) {
        int path = 0;
        try {
            failIf((i & 1) != 0);
            path += 1;
        } catch (IllegalStateException first) {
            try {
                failIf((i & 2) != 0);
                path += 10;
            } catch (IllegalStateException second) {
                path += first == second ? 100 : 200;
            }
            failIf(i % 16 == 15);
        }
        return path;
    }

    static long liveOnlyInHandler(int i, int[] cells) {
        int step = 0;
        long wide = i;
        double real = 0.5;
        int[] box = {i};
        try {
            step = 1;
            wide <<= 33;
            cells[i % 5] = 1;
            step = 2;
            real = i;
            Garbage.collectSometimes();
            cells[0] = 7 / (i % 3);
            step = 3;
            box = new int[] {-i};
            failIf(i % 7 == 0);
            return 0;
        } catch (RuntimeException e) {
            return step + wide + (long) (real * 8) + box[0] * 1000L;
        }
    }

    static int onlyExitIsReturn(int i) {
        int attempts = 0;
        while (true) {
            try {
                attempts++;
                return 100 / (i++ % 4 / 3) + attempts;
            } catch (ArithmeticException e) {
                attempts += 10;
            }
        }
    }

    static int finallyOnEveryExit(int i) {
        int total = 0;
        for (int k = 0; k < 3; k++) {
            try {
                if (i % 5 == k) {
                    continue;
                }
                if (i % 7 == k) {
                    break;
                }
                if (i % 11 == k) {
                    return total;
                }
                failIf(i % 13 == k);
            } finally {
                total += k + 1;
                finallyRuns++;
            }
        }
        return -total;
    }

    @SuppressWarnings("finally")
    static int finallyOverrides(int i) {
        try {
            failIf(i % 4 == 0);
            return 1;
        } finally {
            if (i % 3 == 0) {
                return 2;
            }
        }
    }

    static int firstMatchWins(Throwable thrown) {
        try {
            try {
                throw thrown;
            } catch (IllegalArgumentException | ArithmeticException e) {
                return 1;
            } catch (RuntimeException e) {
                return 2;
            }
        } catch (Exception e) {
            return 3;
        } catch (Throwable e) {
            return 4;
        }
    }

    public static void main(String[] args) {
        int[] cells = new int[4];
        Throwable[] throwables = {
            new NumberFormatException(), new ArithmeticException(), null, new Exception(), new Error(),
        };
        for (int i = 0; i < 1200; i++) {
            Tally.add("live only in handler", liveOnlyInHandler(i, cells));
            Tally.add("only exit is return", onlyExitIsReturn(i));
            Tally.add("first match", firstMatchWins(throwables[i % throwables.length]));
            try {
                Tally.add("try inside catch", tryInsideCatch(i));
                Tally.add("finally on every exit", finallyOnEveryExit(i));
                Tally.add("finally overrides", finallyOverrides(i));
            } catch (IllegalStateException e) {
                Tally.add("escaped", i);
            }
        }
        Tally.print();
        System.out.println(finallyRuns);
    }
}
