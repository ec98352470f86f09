package java.util;

/** Builds a string from parts, with a delimiter between them and a prefix and suffix around them. */
public final class StringJoiner {
    private final String delimiter;
    private final String prefix;
    private final String suffix;
    private String emptyValue;

    /** The parts so far with their delimiters, or null before the first. */
    private StringBuilder body;

    public StringJoiner(CharSequence delimiter) {
        this(delimiter, "", "");
    }

    public StringJoiner(CharSequence delimiter, CharSequence prefix, CharSequence suffix) {
        this.prefix = Objects.requireNonNull(prefix, "The prefix must not be null").toString();
        this.delimiter = Objects.requireNonNull(delimiter, "The delimiter must not be null").toString();
        this.suffix = Objects.requireNonNull(suffix, "The suffix must not be null").toString();
    }

    public StringJoiner setEmptyValue(CharSequence text) {
        emptyValue = Objects.requireNonNull(text, "The empty value must not be null").toString();
        return this;
    }

    public StringJoiner add(CharSequence part) {
        String text = String.valueOf(part);
        if (body == null) {
            body = new StringBuilder(text);
        } else {
            body.append(delimiter).append(text);
        }
        return this;
    }

    public StringJoiner merge(StringJoiner other) {
        return other.body == null ? this : add(other.body);
    }

    public int length() {
        return body == null ? toString().length() : prefix.length() + body.length() + suffix.length();
    }

    public String toString() {
        if (body != null) {
            return prefix + body + suffix;
        }
        return emptyValue != null ? emptyValue : prefix + suffix;
    }
}
