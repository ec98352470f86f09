// Guards creation, loads and stores for every element type, multianewarray, and the exceptions they raise, in the right
// order and with HotSpot's messages.
public class ArrayOpcodes {
    static void smallElements(int length, int x) {
        int last = length - 1;
        boolean[] booleans = new boolean[length];
        byte[] bytes = new byte[length];
        char[] chars = new char[length];
        short[] shorts = new short[length];
        booleans[last] = x > 0;
        bytes[last] = (byte) x;
        chars[last] = (char) x;
        shorts[last] = (short) x;
        Tally.add("boolean", booleans[last] ^ booleans[0]);
        Tally.add("byte", bytes[last] + bytes[0] + bytes.length);
        Tally.add("char", chars[last] + chars[0] + chars.length);
        Tally.add("short", shorts[last] + shorts[0] + shorts.length);
    }

    static void largeElements(int length, int x) {
        int last = length - 1;
        int[] ints = new int[length];
        long[] longs = new long[length];
        float[] floats = new float[length];
        double[] doubles = new double[length];
        String[] strings = new String[length];
        ints[last] = x;
        longs[last] = x * 0x100000001L;
        floats[last] = x / 3f;
        doubles[last] = x / 3.0;
        strings[last] = "last";
        Tally.add("int", ints[last]++ + ints[0]);
        Tally.add("long", longs[last]++ + longs[0]);
        Tally.add("float", floats[last] + floats[0]);
        Tally.add("double", doubles[last] + doubles[0]);
        Tally.add("reference", strings[0]);
    }

    static long[][][] cube(int a, int b, int c) {
        return new long[a][b][c];
    }

    static String[][][] partial(int a, int b) {
        return new String[a][b][];
    }

    static int load(int[] array, int index) {
        return array[index];
    }

    static void store(Object[] array, int index, Object value) {
        array[index] = value;
    }

    static int create(int primitives, int references) {
        return new byte[primitives].length + new Object[references].length;
    }

    static void attempt(Runnable action) {
        try {
            action.run();
            System.out.println("no exception");
        } catch (NullPointerException e) {
            System.out.println("NullPointerException");
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) {
        int[] ints = {1, 2, 3};
        String[] strings = new String[2];
        for (int i = 0; i < 700; i++) {
            int x = EdgeValues.INTS[i % EdgeValues.INTS.length];
            smallElements(1 + i % 9, x);
            largeElements(1 + i % 9, x);
            long[][][] cube = cube(2, 1, i % 3);
            Tally.add("cube", cube[1][0].length + (cube[0][0] == cube[1][0] ? 100 : 0));
            Tally.add("partial", partial(1, 2)[0][1] == null);
            store(strings, i % 2, "text");
            Tally.add("load and create", load(ints, i % 3) + create(i % 2, i % 3));
        }
        Tally.print();
        System.out.println(cube(0, 5, 5).getClass().getName() + " " + partial(1, 1)[0].getClass().getName());
        for (int index : new int[] {-1, 3, 0x40000000, Integer.MIN_VALUE, Integer.MAX_VALUE}) {
            attempt(() -> load(ints, index));
            attempt(() -> store(strings, index, 1));
        }
        attempt(() -> load(null, -1));
        attempt(() -> store(null, -1, 1));
        attempt(() -> store(strings, 0, 1));
        attempt(() -> store(strings, 0, ints));
        attempt(() -> store(strings, 0, null));
        attempt(() -> store(new int[1][], 0, new long[0]));
        attempt(() -> store(new Comparable<?>[1], 0, new Object()));
        attempt(() -> store(new Object[1][], 0, strings));
        attempt(() -> create(-1, 0));
        attempt(() -> create(0, Integer.MIN_VALUE));
        attempt(() -> cube(-2, 1, 1));
        attempt(() -> cube(1, 1, -3));
        attempt(() -> cube(0, -4, 1));
    }
}
