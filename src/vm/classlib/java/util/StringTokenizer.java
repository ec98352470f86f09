package java.util;

/** Splits a string at any of a set of delimiting code points. */
public class StringTokenizer implements Enumeration<Object> {
    private final String text;
    private final boolean delimitersAreTokens;
    private String delimiters;
    private int position;

    public StringTokenizer(String text) {
        this(text, " \t\n\r\f");
    }

    public StringTokenizer(String text, String delimiters) {
        this(text, delimiters, false);
    }

    public StringTokenizer(String text, String delimiters, boolean delimitersAreTokens) {
        this.text = Objects.requireNonNull(text);
        this.delimiters = delimiters;
        this.delimitersAreTokens = delimitersAreTokens;
    }

    /** Returns the end of the run, from an index on, of delimiters or of other characters. */
    private int skip(int index, boolean delimiting) {
        while (index < text.length()) {
            int codePoint = text.codePointAt(index);
            if (delimiters.indexOf(codePoint) >= 0 != delimiting) {
                break;
            }
            index += Character.charCount(codePoint);
        }
        return index;
    }

    private int tokenStart(int index) {
        return delimitersAreTokens ? index : skip(index, true);
    }

    private int tokenEnd(int start) {
        int end = skip(start, false);
        return end > start ? end : start + Character.charCount(text.codePointAt(start));
    }

    public boolean hasMoreTokens() {
        return tokenStart(position) < text.length();
    }

    public String nextToken() {
        int start = tokenStart(position);
        if (start == text.length()) {
            throw new NoSuchElementException();
        }
        position = tokenEnd(start);
        return text.substring(start, position);
    }

    public String nextToken(String newDelimiters) {
        delimiters = newDelimiters;
        return nextToken();
    }

    public int countTokens() {
        int count = 0;
        for (int start = tokenStart(position); start < text.length(); start = tokenStart(tokenEnd(start))) {
            count++;
        }
        return count;
    }

    public boolean hasMoreElements() {
        return hasMoreTokens();
    }

    public Object nextElement() {
        return nextToken();
    }
}
