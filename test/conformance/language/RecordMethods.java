// Guards the toString, equals and hashCode that invokedynamic supplies for records, with components of every type.
public class RecordMethods {
    sealed interface Shape permits Empty, Point, Pair {}

    record Empty() implements Shape {}

    record Point(int x, int y) implements Shape {
        Point {
            if (x < 0) {
                throw new IllegalArgumentException("negative x");
            }
        }
    }

    record Pair<A, B>(A first, B second) implements Shape {}

    record Everything(boolean z, byte b, char c, short s, int i, long l, float f, double d, String text) {}

    static Everything with(long l, float f, double d, String text) {
        return new Everything(true, (byte) -1, 'c', (short) -2, 3, l, f, d, text);
    }

    public static void main(String[] args) {
        Object[] values = {
            new Empty(), new Point(1, 2), new Pair<>(new Point(1, 2), null), with(1L << 40, 0f, 0.0, "a"),
            with(1L << 41, 0f, 0.0, "a"), with(1L << 40, -0f, 0.0, "a"), with(1L << 40, 0f, -0.0, "a"),
            with(0, Float.NaN, Double.NaN, null), with(0, Float.NaN, Double.NaN, null),
            with(1L << 40, 0f, 0.0, new String("a")),
        };
        for (Object value : values) {
            StringBuilder equalTo = new StringBuilder();
            for (Object other : values) {
                equalTo.append(value.equals(other) ? '=' : '.');
            }
            System.out.println(value + " " + value.hashCode() + " " + equalTo + " " + value.equals(null));
        }
        for (int i = 0; i < 1200; i++) {
            Shape shape = new Pair<>(new Point(i % 3, i % 2), "tag");
            Tally.add("hashCode", shape.hashCode());
            Tally.add("equals", shape.equals(new Pair<>(new Point(1, 1), "tag")));
            Tally.add("pattern", shape instanceof Pair<?, ?> pair && pair.first() instanceof Point p && p.x() > 0);
        }
        Tally.print();
        System.out.println(values[0] instanceof Record);
        try {
            new Point(-1, 0);
        } catch (IllegalArgumentException e) {
            System.out.println(e);
        }
    }
}
