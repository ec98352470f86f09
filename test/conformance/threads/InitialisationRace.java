// Guards initialisation that is suspended part of the way through. While an initialiser sleeps, other threads that use
// the class must wait, even through code that the initialiser itself made hot.
public class InitialisationRace {
    static volatile boolean started;
    static int runs;

    static void sleep() {
        started = true;
        try {
            Thread.sleep(30);
        } catch (InterruptedException e) {
            System.out.println("unexpected interrupt");
        }
    }

    static class Alone {
        static int value = 1;

        static {
            sleep();
            value = 2;
        }
    }

    static class Slow {
        static int value;

        static {
            runs++;
            for (int i = 0; i < 10000; i++) {
                value = read() + call() + 1;
            }
            sleep();
            System.gc();
            value = -1;
        }

        static int zero() {
            return started && value != -1 ? 99 : 0;
        }
    }

    static class SlowChild extends Slow {
        static int copy = value;
    }

    static class Doomed {
        static int value;

        static {
            sleep();
            value = 1 / value;
        }
    }

    static int read() {
        return Slow.value;
    }

    static int call() {
        return Slow.zero();
    }

    static void awaitStart() throws InterruptedException {
        while (!started) {
            Thread.sleep(1);
        }
    }

    static String touchDoomed() {
        try {
            return "read " + Doomed.value;
        } catch (LinkageError e) {
            return e.getClass().getName();
        }
    }

    public static void main(String[] args) throws InterruptedException {
        System.out.println(Alone.value);
        started = false;
        int[] seen = new int[4];
        Thread first = Workers.start(() -> seen[0] = read());
        awaitStart();
        Thread reader = Workers.start(() -> seen[1] = read());
        Thread caller = Workers.start(() -> seen[2] = call());
        seen[3] = SlowChild.copy;
        Workers.joinAll(first, reader, caller);
        System.out.println(runs + " " + seen[0] + " " + seen[1] + " " + seen[2] + " " + seen[3]);
        started = false;
        String[] outcomes = new String[2];
        Thread initialiser = Workers.start(() -> outcomes[0] = touchDoomed());
        awaitStart();
        outcomes[1] = touchDoomed();
        initialiser.join();
        System.out.println(outcomes[0] + " " + outcomes[1]);
    }
}
