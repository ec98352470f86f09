// Guards string concatenation through invokedynamic: every operand type, nulls, the recipe's own marker characters,
// text outside Latin-1, and toString methods that allocate, throw or return null.
public class Concatenation {
    static class Named {
        final String name;

        Named(String name) {
            this.name = name;
        }

        @Override
        public String toString() {
            Garbage.collectSometimes();
            if ("bad".equals(name)) {
                throw new IllegalStateException("from toString");
            }
            return name;
        }
    }

    static String primitives(boolean z, byte b, char c, short s, int i, long l, float f, double d) {
        return z + "," + b + "," + c + "," + s + "," + i + "," + l + "," + f + "," + d;
    }

    static String mixed(Object first, long middle, String text, Object last) {
        return "<" + first + middle + text + last + ">";
    }

    static void printCodes(String text) {
        for (int i = 0; i < text.length(); i++) {
            System.out.print((int) text.charAt(i) + " ");
        }
        System.out.println();
    }

    public static void main(String[] args) {
        System.out.println(
                primitives(true, (byte) -128, 'x', (short) -1, Integer.MIN_VALUE, Long.MIN_VALUE, 0.1f, 1e-5));
        System.out.println(primitives(false, (byte) 0, '0', (short) 0, 0, 0, -0f, Double.NaN));
        System.out.println(mixed(null, 1, null, new Named(null)));
        System.out.println(mixed('c', 2, "", 2.5f));
        int number = 7;
        char wide = '\u20ac';
        String empty = "";
        printCodes("\u0001" + number + "\u0002" + number + "\u0000");
        printCodes("\u00e9" + wide + number + "\ud83d\ude00");
        System.out.println(number + number + empty + number + number + (char) ('a' + number) + ('a' + number));
        System.out.println((empty + "literal") == "literal");
        System.out.println((empty + "literal").intern() == "literal");
        for (int i = 0; i < 800; i++) {
            Tally.add("hot", mixed(new Named("a"), i, "-", new Named("b")));
        }
        Tally.print();
        try {
            System.out.println(mixed(new Named("a"), 0, "", new Named("bad")));
        } catch (IllegalStateException e) {
            System.out.println(e);
        }
    }
}
