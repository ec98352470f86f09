package java.lang;

/** Lays out a throwable, with its causes and suppressed exceptions, as printStackTrace shows it. */
final class StackTraceText {
    /** A list of the throwables shown so far, which is what stops a cycle of causes. */
    private record Shown(Throwable throwable, Shown previous) {}

    private final StringBuilder text = new StringBuilder();
    private Shown shown;

    private StackTraceText() {}

    static String of(Throwable throwable) {
        StackTraceText layout = new StackTraceText();
        layout.addChain(throwable, "", "", new StackTraceElement[0]);
        return layout.text.toString();
    }

    private void addChain(Throwable first, String indent, String firstCaption, StackTraceElement[] outerFrames) {
        String caption = firstCaption;
        StackTraceElement[] enclosing = outerFrames;
        for (Throwable throwable = first; throwable != null; throwable = throwable.getCause()) {
            text.append(indent).append(caption);
            if (wasShown(throwable)) {
                text.append("[CIRCULAR REFERENCE: ").append(throwable).append("]\n");
                return;
            }
            shown = new Shown(throwable, shown);
            text.append(throwable).append('\n');
            StackTraceElement[] frames = throwable.frames();
            addFrames(frames, indent, enclosing);
            for (Throwable suppressed : throwable.getSuppressed()) {
                addChain(suppressed, indent + "\t", "Suppressed: ", frames);
            }
            caption = "Caused by: ";
            enclosing = frames;
        }
    }

    private void addFrames(StackTraceElement[] frames, String indent, StackTraceElement[] enclosing) {
        int shared = 0;
        while (shared < frames.length && shared < enclosing.length
                && frames[frames.length - 1 - shared].equals(enclosing[enclosing.length - 1 - shared])) {
            shared++;
        }
        for (int i = 0; i < frames.length - shared; i++) {
            text.append(indent).append("\tat ").append(frames[i]).append('\n');
        }
        if (shared > 0) {
            text.append(indent).append("\t... ").append(shared).append(" more\n");
        }
    }

    private boolean wasShown(Throwable throwable) {
        for (Shown entry = shown; entry != null; entry = entry.previous) {
            if (entry.throwable == throwable) {
                return true;
            }
        }
        return false;
    }
}
