// Guards the implicit narrowing of an int that is stored in, or returned as, a boolean, byte, char or short. A compiler
// that forwards a stored value to the next load, or inlines a return, must narrow it too.
public class Narrowing {
    public static void main(String[] args) {
        NarrowingCode code = new NarrowingCode();
        boolean[] booleans = new boolean[3];
        byte[] bytes = new byte[3];
        char[] chars = new char[3];
        short[] shorts = new short[3];
        for (int round = 0; round < 50; round++) {
            for (int x : EdgeValues.INTS) {
                Tally.add("boolean field", code.throughBooleanField(x));
                Tally.add("byte field", code.throughByteField(x));
                Tally.add("char field", code.throughCharField(x));
                Tally.add("short field", code.throughShortField(x));
                Tally.add("boolean static", NarrowingCode.throughBooleanStatic(x));
                Tally.add("byte static", NarrowingCode.throughByteStatic(x));
                Tally.add("char static", NarrowingCode.throughCharStatic(x));
                Tally.add("short static", NarrowingCode.throughShortStatic(x));
                Tally.add("boolean array", NarrowingCode.throughBooleanArray(booleans, x));
                Tally.add("byte array", NarrowingCode.throughByteArray(bytes, x));
                Tally.add("char array", NarrowingCode.throughCharArray(chars, x));
                Tally.add("short array", NarrowingCode.throughShortArray(shorts, x));
                Tally.add("boolean return", NarrowingCode.throughBooleanReturn(x));
                Tally.add("byte return", NarrowingCode.throughByteReturn(x));
                Tally.add("char return", NarrowingCode.throughCharReturn(x));
                Tally.add("short return", NarrowingCode.throughShortReturn(x));
                Tally.add("neighbours", bytes[0] | bytes[2] | chars[0] | chars[2] | shorts[0] | shorts[2]);
            }
        }
        Tally.print();
    }
}
