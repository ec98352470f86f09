/** Classifies all of Latin-1, and a selection of the awkward code points beyond it. */
public class LangCharacters {
    public static void main(String[] args) {
        for (int c = 0; c < 0x100; c++) {
            describe(c);
        }
        int[] others = {-1, 0x130, 0x131, 0x149, 0x1c4, 0x1c5, 0x1c6, 0x301, 0x3c2, 0x669, 0x10d0, 0x1f80, 0x1fb3,
            0x2003, 0x2007, 0x200b, 0x2028, 0x20ac, 0x2160, 0x4e2d, 0xd800, 0xe000, 0xff21, 0xffff, 0x10400, 0x1d7d9,
            0x110000};
        for (int c : others) {
            describe(c);
        }
        show(Character.forDigit(11, 16), Character.forDigit(11, 10), Character.getNumericValue('z'));
        show(Character.highSurrogate(0x1f600), Character.lowSurrogate(0x1f600));
        show(Character.toCodePoint('\ud83d', '\ude00'));
        attempt(() -> Character.toString(0x1f600), () -> Character.toString(-1), () -> Character.compare('a', 'd'));
    }

    static void describe(int c) {
        boolean[] properties = {Character.isLetter(c), Character.isDigit(c), Character.isAlphabetic(c),
            Character.isUpperCase(c), Character.isLowerCase(c), Character.isWhitespace(c), Character.isSpaceChar(c),
            Character.isISOControl(c), Character.isJavaIdentifierStart(c), Character.isJavaIdentifierPart(c)};
        StringBuilder line = new StringBuilder().append(c).append(' ');
        for (boolean property : properties) {
            line.append(property ? 'y' : '-');
        }
        line.append(' ').append(Character.getType(c)).append(' ').append(Character.digit(c, 16));
        line.append(' ').append(Character.toUpperCase(c) - c).append(' ').append(Character.toLowerCase(c) - c);
        System.out.println(line.append(' ').append(Character.toTitleCase(c) - c));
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
