/** Exercises StringBuilder and StringBuffer: growth, widening to UTF-16, edits and range checks. */
public class LangBuilders {
    public static void main(String[] args) {
        StringBuilder builder = new StringBuilder();
        builder.append(1).append(-2147483648).append(Long.MIN_VALUE).append(1.5).append(2.5f).append(true).append('c');
        builder.append((String) null).append((Object) null).append((CharSequence) null).append(new char[] {'x', 'y'});
        show(builder, builder.length(), builder.capacity());
        builder.append('\u20ac').append(42).append("tail").appendCodePoint(0x1f600).append(builder, 0, 3);
        show(builder, builder.capacity(), builder.indexOf("42"), builder.lastIndexOf("null"));
        show(builder.reverse());
        builder.setLength(2);
        show(builder.toString().equals("2-"), builder.append(builder).insert(1, new StringBuilder("in")));
        builder.setLength(10);
        builder.trimToSize();
        show(builder, builder.capacity(), builder.compareTo(new StringBuilder("2")), builder.isEmpty());

        StringBuffer buffer = new StringBuffer("abc");
        buffer.insert(0, 1).insert(1, 2L).insert(2, '\u0100').insert(3, 0.5).insert(0, false).insert(0, (Object) "o");
        buffer.setCharAt(0, '\u03a9');
        show(buffer, new StringBuilder().append(buffer).length(), buffer.substring(2, 5), buffer.capacity());
        show(buffer.deleteCharAt(1).delete(3, 5).replace(0, 2, "long").reverse());

        for (int index : new int[] {-1, 0, 2, 3, 4}) {
            edit(index);
        }
        attempt(() -> new StringBuilder(-1), () -> fresh().appendCodePoint(0x110000));
    }

    static StringBuilder fresh() {
        return new StringBuilder("abc");
    }

    static void edit(int index) {
        attempt(() -> fresh().charAt(index), () -> fresh().deleteCharAt(index), () -> fresh().delete(index, 9),
                () -> fresh().delete(1, index), () -> fresh().replace(index, 3, "\u20ac"),
                () -> fresh().insert(index, "xy"), () -> fresh().insert(index, 'x'), () -> fresh().substring(index),
                () -> fresh().append("xyz", 1, index), () -> fresh().append(new char[] {'p', 'q'}, 0, index),
                () -> fresh().insert(1, new char[] {'p', 'q'}, 0, index), () -> fresh().insert(1, "xyz", 1, index),
                () -> fresh().codePointAt(index), () -> fresh().codePointBefore(index), () -> {
                    StringBuilder builder = fresh();
                    builder.setLength(index);
                    return builder;
                });
    }

    interface Action {
        Object run() throws Exception;
    }

    static void attempt(Action... actions) {
        for (Action action : actions) {
            try {
                show(action.run());
            } catch (Exception e) {
                show(e);
            }
        }
    }

    /** Prints ASCII only, so that the output does not depend on the encoding of the terminal. */
    static void show(Object... values) {
        StringBuilder line = new StringBuilder();
        for (Object value : values) {
            for (char c : String.valueOf(value).toCharArray()) {
                if (c >= ' ' && c <= '~') {
                    line.append(c);
                } else {
                    line.append('<').append(Integer.toHexString(c)).append('>');
                }
            }
            line.append('|');
        }
        System.out.println(line);
    }
}
