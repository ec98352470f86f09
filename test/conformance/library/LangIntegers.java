/** Prints, parses and boxes integers, and runs the bit operations over their edge cases. */
public class LangIntegers {
    public static void main(String[] args) {
        long[] numbers = {0, 1, -1, 10, -100, 999999999, 1000000000, Integer.MAX_VALUE, Integer.MIN_VALUE,
            0x80000000L, -21474836480L, 0x123456789abcdefL, Long.MAX_VALUE, Long.MIN_VALUE};
        for (long number : numbers) {
            describeInt((int) number);
            describeLong(number);
        }
        String[] texts = {null, "", "-", "+7", "-0", " 1", "1x", "128", "-32769", "2147483648", "-2147483648",
            "4294967296", "-9223372036854775808", "18446744073709551615", "18446744073709551616", "\u0661\uff12"};
        for (String text : texts) {
            attempt(() -> Integer.parseInt(text), () -> Long.parseLong(text), () -> Short.valueOf(text),
                    () -> Byte.parseByte(text), () -> Integer.parseUnsignedInt(text),
                    () -> Long.parseUnsignedLong(text), () -> Integer.valueOf(text, 16));
        }
        for (String text : new String[] {"", "0", "010", "-0x80000000", "#fF", "0x", "0x-1", "09", "+12"}) {
            attempt(() -> Integer.decode(text), () -> Long.decode(text), () -> Byte.decode(text));
        }
        attempt(() -> Integer.parseInt("1", 1), () -> Integer.parseInt("1", 37), () -> Long.parseLong("a12b", 1, 3, 8));
        boxes();
    }

    static void describeInt(int n) {
        show(n, Integer.toHexString(n), Integer.toString(n, 36), Integer.toString(n, 99), Integer.toUnsignedString(n),
                Integer.bitCount(n), Integer.numberOfLeadingZeros(n), Integer.numberOfTrailingZeros(n),
                Integer.highestOneBit(n), Integer.reverse(n), Integer.reverseBytes(n), Integer.rotateLeft(n, -3),
                Integer.signum(n), Integer.divideUnsigned(n, 7), Integer.compareUnsigned(n, 5));
    }

    static void describeLong(long n) {
        show(n, Long.toOctalString(n), Long.toString(n, 7), Long.toUnsignedString(n), Long.hashCode(n),
                Long.bitCount(n), Long.numberOfLeadingZeros(n), Long.numberOfTrailingZeros(n), Long.highestOneBit(n),
                Long.reverse(n), Long.reverseBytes(n), Long.rotateRight(n, 64), Long.divideUnsigned(n, 3),
                Long.remainderUnsigned(n, -5), Long.remainderUnsigned(n, Long.MAX_VALUE));
    }

    static void boxes() {
        for (int n : new int[] {-129, -128, 127, 128}) {
            show(Integer.valueOf(n) == Integer.valueOf(n), Long.valueOf(n) == Long.valueOf(n),
                    Short.valueOf((short) n) == Short.valueOf((short) n),
                    Byte.valueOf((byte) n) == Byte.valueOf((byte) n),
                    Character.valueOf((char) n) == Character.valueOf((char) n));
        }
        Number big = 0x1234567890L;
        show(big.byteValue(), big.shortValue(), big.intValue(), big.doubleValue(), Integer.valueOf(1).equals(1L));
        show(Boolean.parseBoolean("TRUE"), Boolean.valueOf(null), Boolean.TRUE.hashCode());
        show(Boolean.compare(false, true));
        show(Byte.compare((byte) -1, (byte) 9), Short.reverseBytes((short) 0x80f1), Integer.toBinaryString(-6));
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
