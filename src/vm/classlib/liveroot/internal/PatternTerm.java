package liveroot.internal;

/** One step of a SimplePattern: an anchor, or a set of code points that repeats some number of times. */
final class PatternTerm {
    enum Kind {
        SET, START, END, WORD_BOUNDARY
    }

    final Kind kind;
    /** The set is the union of these inclusive ranges, given as pairs of bounds, or else its complement. */
    private final int[] ranges;
    private final boolean negated;

    int min = 1;
    int max = 1;
    boolean reluctant;

    PatternTerm(Kind anchor) {
        kind = anchor;
        ranges = null;
        negated = false;
    }

    PatternTerm(boolean negated, int... ranges) {
        kind = Kind.SET;
        this.ranges = ranges;
        this.negated = negated;
    }

    boolean contains(int codePoint) {
        for (int i = 0; i < ranges.length; i += 2) {
            if (codePoint >= ranges[i] && codePoint <= ranges[i + 1]) {
                return !negated;
            }
        }
        return negated;
    }

    /** Tells whether this anchor holds between two chars. */
    boolean holdsAt(String text, int index) {
        if (kind == Kind.START) {
            return index == 0;
        }
        return kind == Kind.END ? endsLastLine(text, index) : isWord(text, index - 1) != isWord(text, index);
    }

    private static boolean endsLastLine(String text, int index) {
        int remaining = text.length() - index;
        if (remaining == 1) {
            return "\n\r\u0085\u2028\u2029".indexOf(text.charAt(index)) >= 0 && !text.endsWith("\r\n");
        }
        return remaining == 0 || remaining == 2 && text.endsWith("\r\n");
    }

    private static boolean isWord(String text, int index) {
        if (index < 0 || index >= text.length()) {
            return false;
        }
        return text.charAt(index) == '_' || Character.isLetterOrDigit(text.charAt(index));
    }
}
