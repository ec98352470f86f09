package liveroot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the syntax of a SimplePattern. Whatever lies outside the subset is refused, never read as something else. */
final class PatternParser {
    private final String source;
    private int position;

    PatternParser(String source) {
        this.source = source;
    }

    PatternTerm[][] parse() {
        List<PatternTerm[]> alternatives = new ArrayList<>();
        do {
            List<PatternTerm> terms = new ArrayList<>();
            while (position < source.length() && source.charAt(position) != '|') {
                terms.add(term());
            }
            alternatives.add(terms.toArray(new PatternTerm[0]));
        } while (accept("|"));
        return alternatives.toArray(new PatternTerm[0][]);
    }

    private PatternTerm term() {
        if (accept("^")) {
            return new PatternTerm(PatternTerm.Kind.START);
        }
        if (accept("$")) {
            return new PatternTerm(PatternTerm.Kind.END);
        }
        if (accept("\\b")) {
            return new PatternTerm(PatternTerm.Kind.WORD_BOUNDARY);
        }
        PatternTerm set = set();
        if (accept("{")) {
            readCounts(set);
        } else if (accept("?")) {
            set.min = 0;
        } else if (accept("*")) {
            set.min = 0;
            set.max = Integer.MAX_VALUE;
        } else if (accept("+")) {
            set.max = Integer.MAX_VALUE;
        }
        set.reluctant = accept("?");
        return set;
    }

    private void readCounts(PatternTerm set) {
        set.min = number();
        set.max = set.min;
        if (accept(",")) {
            set.max = source.startsWith("}", position) ? Integer.MAX_VALUE : number();
        }
        require(set.min <= set.max && accept("}"));
    }

    private int number() {
        int start = position;
        while (position < source.length() && "0123456789".indexOf(source.charAt(position)) >= 0) {
            position++;
        }
        require(position > start && position - start < 10);
        return Integer.parseInt(source, start, position, 10);
    }

    private PatternTerm set() {
        if (accept(".")) {
            return new PatternTerm(true, '\n', '\n', '\r', '\r', 0x85, 0x85, 0x2028, 0x2029);
        }
        if (accept("[")) {
            return bracketedSet();
        }
        int[] named = namedRanges();
        if (named != null) {
            return new PatternTerm(false, named);
        }
        require("(){*+?".indexOf(source.charAt(position)) < 0);
        int codePoint = literal();
        return new PatternTerm(false, codePoint, codePoint);
    }

    private PatternTerm bracketedSet() {
        boolean negated = accept("^");
        int[] ranges = {};
        do {
            require(!accept("[") && !accept("&&"));
            int[] more = namedRanges();
            if (more == null) {
                more = range();
            }
            ranges = Arrays.copyOf(ranges, ranges.length + more.length);
            System.arraycopy(more, 0, ranges, ranges.length - more.length, more.length);
        } while (!accept("]"));
        return new PatternTerm(negated, ranges);
    }

    private int[] range() {
        int low = literal();
        int high = low;
        if (!source.startsWith("-]", position) && accept("-")) {
            require(!accept("["));
            high = literal();
        }
        require(low <= high);
        return new int[] {low, high};
    }

    /** Reads an escape that names a set, or returns null if there is none here. */
    private int[] namedRanges() {
        if (position + 1 >= source.length() || source.charAt(position) != '\\') {
            return null;
        }
        int last = Character.MAX_CODE_POINT;
        int[] ranges = switch (source.charAt(position + 1)) {
            case 'd' -> new int[] {'0', '9'};
            case 'D' -> new int[] {0, '0' - 1, '9' + 1, last};
            case 's' -> new int[] {'\t', '\r', ' ', ' '};
            case 'S' -> new int[] {0, '\t' - 1, '\r' + 1, ' ' - 1, ' ' + 1, last};
            case 'w' -> new int[] {'0', '9', 'A', 'Z', '_', '_', 'a', 'z'};
            case 'W' -> new int[] {0, '0' - 1, '9' + 1, 'A' - 1, 'Z' + 1, '_' - 1, '_' + 1, 'a' - 1, 'z' + 1, last};
            default -> null;
        };
        position += ranges == null ? 0 : 2;
        return ranges;
    }

    private int literal() {
        boolean escaped = accept("\\");
        require(position < source.length());
        int codePoint = source.codePointAt(position);
        position += Character.charCount(codePoint);
        if (!escaped || !Character.isLetterOrDigit(codePoint)) {
            return codePoint;
        }
        int control = "tnrf".indexOf(codePoint);
        require(control >= 0);
        return "\t\n\r\f".charAt(control);
    }

    private boolean accept(String expected) {
        boolean found = source.startsWith(expected, position);
        position += found ? expected.length() : 0;
        return found;
    }

    private void require(boolean understood) {
        if (!understood) {
            throw new UnsupportedOperationException("The pattern \"" + source + "\" is malformed or needs "
                    + "java.util.regex, near index " + position + ". The embedded library matches only literals, "
                    + "character classes, quantifiers, anchors and |, with no groups.");
        }
    }
}
