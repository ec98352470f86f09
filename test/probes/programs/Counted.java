/** Programs for the exact profilers. The first argument names one. */
public class Counted {
    static Object kept;
    static int sink;

    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "arrays" -> arrays();
            case "constructors" -> constructors();
            case "temporaries" -> temporaries();
            case "recursion" -> sink = fibonacci(12);
            case "callback" -> kept = Class.forName("Counted$Late");
            default -> throw new IllegalArgumentException(args[0]);
        }
    }

    static void arrays() {
        kept = new Object[2][3][5]; // objects full
        kept = new Object[2][0][5]; // objects hollow
        kept = new int[2][3][5]; // ints full
        kept = new int[2][3][0]; // ints empty
        kept = new int[0][3][5]; // ints none
        kept = new long[3].clone(); // cloned
    }

    static class Outer {
        Outer() {
            this(new Object()); // delegating
        }

        Outer(Object part) {}
    }

    static Object refuse() {
        throw new IllegalStateException();
    }

    static void constructors() {
        kept = new Outer(); // plain
        try {
            kept = new Outer(refuse()); // refused
        } catch (IllegalStateException expected) {
            sink++;
        }
    }

    record Pair(int left, int right) {
        int larger() {
            return Math.max(left, Math.abs(right));
        }
    }

    /** All that an optimising JIT may remove: objects that do not escape, intrinsics, and short counted loops. */
    static void temporaries() {
        String text = "a text of some length";
        for (int round = 0; round < 4000; round++) {
            int[] box = {round, Integer.bitCount(round)};
            sink += new Pair(box[0], box[1]).larger(); // pair
            sink += (int) Math.sqrt(round) + Integer.valueOf(round).hashCode() + text.indexOf('g');
            sink += text.equals(text.substring(round & 1)) ? 1 : text.length();
            for (int step = 0; step < 3; step++) {
                sink += text.charAt(step);
            }
            try {
                sink += box[round % 3] / (round % 7);
            } catch (RuntimeException expected) {
                sink--;
            }
        }
    }

    static class Late {
        static int value = fibonacci(3);
    }

    static int fibonacci(int n) {
        return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
    }
}
