/** Prints what a step gives, or the class of what it throws. */
final class Attempts {
    interface Step {
        Object run() throws Throwable;
    }

    interface Action {
        void run() throws Throwable;
    }

    static void show(String label, Step step) {
        try {
            System.out.println(label + ": " + java.util.Arrays.deepToString(new Object[] {step.run()}));
        } catch (Throwable thrown) {
            Throwable cause = thrown.getCause();
            System.out.println(label + " throws " + thrown.getClass() + (cause == null ? "" : " " + cause.getClass()));
            thrown.printStackTrace();
        }
    }

    static void attempt(String label, Action action) {
        show(label, () -> {
            action.run();
            return "done";
        });
    }
}
