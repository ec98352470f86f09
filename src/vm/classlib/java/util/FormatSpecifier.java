package java.util;

/** One parsed and checked specifier of a format string: %[index$][flags][width][.precision]conversion. */
final class FormatSpecifier {
    static final int ABSENT = -1;

    /** A flag's bit is its index here, and messages list flags in this order. The caret stands for upper case. */
    private static final String FLAGS = "-^#+ 0,(<";

    /** The low three bits of a set of flags are laid out as in FormattableFlags. */
    private static final int FORMATTABLE_FLAGS = 0b111;

    private final String format;
    final int start;
    int end;
    FormatSpecifier next;

    /** This is always in lower case. */
    final char conversion;
    final int width;
    final int precision;
    private int flags;
    private final int explicitIndex;
    /** Counts from zero. It is negative for a relative index that has no predecessor. */
    private int argumentIndex;

    /** Returns the head of a list, or null if the format has no specifier. */
    static FormatSpecifier parseAll(String format) {
        FormatSpecifier first = null;
        FormatSpecifier last = null;
        int ordinaryIndex = 0;
        int previousIndex = ABSENT;
        for (int at = format.indexOf('%'); at >= 0; at = format.indexOf('%', last.end)) {
            FormatSpecifier specifier = new FormatSpecifier(format, at);
            if (specifier.takesArgument() && !specifier.has('<')) {
                previousIndex = specifier.explicitIndex == ABSENT ? ordinaryIndex++ : specifier.explicitIndex - 1;
            }
            specifier.argumentIndex = previousIndex;
            if (last == null) {
                first = specifier;
            } else {
                last.next = specifier;
            }
            last = specifier;
        }
        return first;
    }

    private FormatSpecifier(String format, int start) {
        this.format = format;
        this.start = start;
        end = start + 1;
        explicitIndex = readIndex();
        readFlags();
        width = readNumber();
        precision = readPrecision();
        conversion = readConversion();
        check();
    }

    private char peek() {
        return end < format.length() ? format.charAt(end) : '\0';
    }

    /** Returns MIN_VALUE for a number that is too large. */
    private int readNumber() {
        int first = end;
        long number = 0;
        for (; peek() >= '0' && peek() <= '9'; end++) {
            number = Math.min(number * 10 + peek() - '0', 1L << 31);
        }
        return end == first ? ABSENT : (int) number;
    }

    private int readIndex() {
        int index = readNumber();
        if (index == ABSENT || peek() != '$') {
            end = start + 1;
            return ABSENT;
        }
        if (index <= 0) {
            throw new IllegalFormatArgumentIndexException(index);
        }
        end++;
        return index;
    }

    private void readFlags() {
        for (; peek() != '^' && FLAGS.indexOf(peek()) >= 0; end++) {
            if (has(peek())) {
                throw new DuplicateFormatFlagsException(String.valueOf(peek()));
            }
            flags |= bit(peek());
        }
    }

    private int readPrecision() {
        if (peek() != '.') {
            return ABSENT;
        }
        end++;
        int number = readNumber();
        if (number == ABSENT) {
            throw malformed();
        }
        return number;
    }

    private char readConversion() {
        char letter = peek();
        boolean upper = letter >= 'A' && letter <= 'Z';
        if (!upper && (letter < 'a' || letter > 'z') && letter != '%') {
            throw malformed();
        }
        end++;
        if ((letter == 't' || letter == 'T') && Character.isLetter(peek())) {
            throw new UnsupportedOperationException("The format \"" + format + "\" converts a date or time, "
                    + "which the embedded library cannot do.");
        }
        if ("sdfn%xcbegoahSXCBEGAH".indexOf(letter) < 0) {
            throw new UnknownFormatConversionException(String.valueOf(letter));
        }
        flags |= upper ? bit('^') : 0;
        return upper ? Character.toLowerCase(letter) : letter;
    }

    private IllegalFormatException malformed() {
        char culprit = format.charAt(Math.min(start + 1, format.length() - 1));
        return new UnknownFormatConversionException(String.valueOf(culprit));
    }

    /** The order of the checks decides which exception a specifier with several faults gets. */
    private void check() {
        if (width < ABSENT) {
            throw new IllegalFormatWidthException(width);
        }
        if (precision < ABSENT) {
            throw new IllegalFormatPrecisionException(precision);
        }
        switch (conversion) {
            case 's', 'b', 'h' -> {
                forbid(conversion == 's' ? "" : "#");
                requireWidthFor("-");
                forbid("+ 0,(");
            }
            case 'c' -> {
                forbidPrecision();
                forbid("#+ 0,(");
                requireWidthFor("-");
            }
            case '%', 'n' -> checkLiteral();
            default -> checkNumeric();
        }
    }

    private void checkLiteral() {
        forbidPrecision();
        if (conversion == 'n' && width != ABSENT) {
            throw new IllegalFormatWidthException(width);
        }
        if (flags != 0 && (conversion == 'n' || flags != bit('-'))) {
            throw new IllegalFormatFlagsException(spell(flags));
        }
        requireWidthFor("-");
    }

    private void checkNumeric() {
        requireWidthFor("-0");
        if (has('+') && has(' ') || has('-') && has('0')) {
            throw new IllegalFormatFlagsException(spell(flags));
        }
        if (conversion == 'd' || conversion == 'o' || conversion == 'x') {
            forbidPrecision();
        }
        forbid(switch (conversion) {
            case 'd', 'g' -> "#";
            case 'o', 'x', 'e' -> ",";
            case 'a' -> "(,";
            default -> "";
        });
    }

    void forbid(String forbidden) {
        for (int i = 0; flags != 0 && i < forbidden.length(); i++) {
            if (has(forbidden.charAt(i))) {
                throw new FormatFlagsConversionMismatchException(forbidden.substring(i, i + 1), conversion);
            }
        }
    }

    private void forbidPrecision() {
        if (precision != ABSENT) {
            throw new IllegalFormatPrecisionException(precision);
        }
    }

    private void requireWidthFor(String paddingFlags) {
        for (int i = 0; width == ABSENT && i < paddingFlags.length(); i++) {
            if (has(paddingFlags.charAt(i))) {
                throw new MissingFormatWidthException(toString());
            }
        }
    }

    private static int bit(char flag) {
        return 1 << FLAGS.indexOf(flag);
    }

    boolean has(char flag) {
        return flags != 0 && (flags & bit(flag)) != 0;
    }

    boolean isUpperCase() {
        return has('^');
    }

    int formattableFlags() {
        return flags & FORMATTABLE_FLAGS;
    }

    private boolean takesArgument() {
        return conversion != 'n' && conversion != '%';
    }

    /** A null array supplies null for every argument. */
    Object select(Object[] arguments) {
        if (!takesArgument()) {
            return null;
        }
        if (argumentIndex < 0 || arguments != null && argumentIndex >= arguments.length) {
            throw new MissingFormatArgumentException(toString());
        }
        return arguments == null ? null : arguments[argumentIndex];
    }

    private static String spell(int flags) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < FLAGS.length(); i++) {
            if ((flags & 1 << i) != 0) {
                text.append(FLAGS.charAt(i));
            }
        }
        return text.toString();
    }

    /** Spells the specifier as the JDK's messages do, with the flags before the index. */
    public String toString() {
        return "%" + spell(flags & ~bit('^'))
                + (explicitIndex == ABSENT || has('<') ? "" : explicitIndex + "$")
                + (width == ABSENT ? "" : width)
                + (precision == ABSENT ? "" : "." + precision)
                + format.charAt(end - 1);
    }
}
