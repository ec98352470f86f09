// Guards the methods and line numbers in stack traces, first interpreted and then through compiled and inlined frames.
// A trace belongs to the place where the exception was made, without the exception's own constructors.
public class StackTraces {
    static class Failure extends RuntimeException {
        Failure(Throwable cause) {
            super("failure", cause);
        }
    }

    static class Holder {
        final int value;

        Holder(int[] cells, int mode) {
            value = middle(cells, mode);
        }
    }

    static class Broken {
        static int value = leaf(null, 0);
    }

    static int leaf(int[] cells, int mode) {
        if (mode == 3) {
            throw new Failure(null);
        }
        int element = cells[mode == 1 ? 9 : 0];
        return element / (mode - 2);
    }

    static int middle(int[] cells, int mode) {
        int result = 1;
        result += leaf(cells, mode);
        return result;
    }

    static int outer(int[] cells, int mode, int depth) {
        if (depth > 0) {
            return outer(cells, mode, depth - 1) + 1;
        }
        return new Holder(cells, mode).value;
    }

    static void print(Throwable thrown) {
        System.out.println(thrown.getClass().getName());
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (frame.getClassName().startsWith("StackTraces")) {
                String place = frame.getFileName() + ":" + frame.getLineNumber();
                System.out.println("  " + frame.getClassName() + "." + frame.getMethodName() + " " + place);
            }
        }
    }

    static void failEveryWay(int[] cells) {
        for (int mode = 0; mode < 4; mode++) {
            try {
                outer(mode == 0 ? null : cells, mode, 2);
            } catch (RuntimeException e) {
                print(e);
            }
        }
    }

    static Throwable made() {
        return new Throwable();
    }

    public static void main(String[] args) {
        int[] cells = {8};
        failEveryWay(cells);
        for (int i = 0; i < 1000; i++) {
            Tally.add("warm-up", outer(cells, 0, 2));
        }
        failEveryWay(cells);
        Throwable early = made();
        try {
            throw early;
        } catch (Throwable e) {
            print(e);
        }
        print(early.fillInStackTrace());
        Runnable lambda = () -> leaf(cells, 3);
        try {
            lambda.run();
        } catch (Failure e) {
            print(e);
        }
        try {
            System.out.println(Broken.value);
        } catch (ExceptionInInitializerError e) {
            print(e.getCause());
        }
        Tally.print();
    }
}
