/** Programs for the sampling and variance profilers. The first argument names one. */
public class Sampled {
    static int sink;

    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "returns" -> {
                twice();
                fourTimes();
            }
            case "deep" -> descend(1000);
            case "nest" -> p();
            case "throwing" -> throwing();
            case "threads" -> threads();
            case "scaling" -> scaling(Integer.parseInt(args[1]));
            case "uneven" -> calls(1000, 3000);
            case "even" -> calls(2000, 2000);
            default -> throw new IllegalArgumentException(args[0]);
        }
    }

    static void spin(int turns) {
        for (int turn = 0; turn < turns; turn++) {
            sink += turn;
        }
    }

    static void twice() {
        for (int call = 0; call < 2; call++) {
            spin(4_000_000);
        }
    }

    static void fourTimes() {
        for (int call = 0; call < 4; call++) {
            spin(2_000_000);
        }
    }

    static void descend(int depth) {
        if (depth == 0) {
            spin(5_000_000);
        } else {
            descend(depth - 1);
        }
    }

    static void p() {
        for (int i = 0; i < 1000; i++) { // loop of p
            q();
        }
    }

    static void q() {
        for (int i = 0; i < 1000; i++) { // loop of q
            sink += r(i);
        }
    }

    /** It has no loop and no call, so a compiled program never polls here. */
    static int r(int x) {
        return (x * x + 3 * x + 7) * (x ^ 5) + (x >> 2) * (x | 9) - (x & 77) * (x + 1);
    }

    static void throwing() {
        for (int round = 0; round < 300; round++) {
            try {
                fail(round % 40);
            } catch (IllegalStateException expected) {
                spin(Lazy.TURNS);
            }
        }
    }

    static class Lazy {
        static final int TURNS;

        static {
            spin(20_000);
            TURNS = 200;
        }
    }

    static void fail(int depth) {
        spin(50);
        if (depth == 0) {
            throw new IllegalStateException();
        }
        fail(depth - 1);
    }

    static void threads() throws InterruptedException {
        Thread heavy = new Thread(() -> spin(9_000_000));
        Thread light = new Thread(() -> spin(3_000_000));
        heavy.start(); // heavy start
        light.start(); // light start
        heavy.join();
        light.join();
    }

    static void scaling(int size) {
        for (int i = 0; i < size * 20_000; i++) { // linear
            sink += i;
        }
        for (int i = 0; i < size * size * 20; i++) { // quadratic
            sink ^= i;
        }
    }

    /** Two threads take turns often, so each one's calls are interrupted by the other's. */
    static void calls(int small, int large) throws InterruptedException {
        Thread other = new Thread(() -> spin(100_000));
        other.start();
        for (int call = 0; call < 400; call++) {
            steady(2000);
            alternating(call % 2 == 0 ? small : large);
        }
        other.join();
    }

    static void steady(int turns) {
        for (int turn = 0; turn < turns; turn++) {
            sink += turn;
        }
    }

    static void alternating(int turns) {
        for (int turn = 0; turn < turns; turn++) { // alternating
            sink += turn;
        }
    }
}
