// Guards instanceof and checkcast against classes, deep hierarchies, interfaces and array types.
import java.io.Serializable;

public class TypeChecks {
    interface Top {}

    interface Middle extends Top {}

    interface Unused {}

    static class C0 {}

    static class C1 extends C0 implements Middle {}

    static class C2 extends C1 {}

    static class C3 extends C2 {}

    static class C4 extends C3 {}

    static class C5 extends C4 {}

    static class C6 extends C5 {}

    static class C7 extends C6 {}

    static class C8 extends C7 {}

    static final class C9 extends C8 {}

    static final class Sibling extends C8 implements Cloneable {}

    static int classes(Object o) {
        int bits = (o instanceof Object ? 1 : 0) | (o instanceof C0 ? 2 : 0) | (o instanceof C4 ? 4 : 0);
        bits |= (o instanceof C8 ? 8 : 0) | (o instanceof C9 ? 16 : 0) | (o instanceof Top ? 32 : 0);
        return bits | (o instanceof Unused ? 64 : 0) | (o instanceof Cloneable ? 128 : 0);
    }

    static int arrays(Object o) {
        int bits = (o instanceof Object[] ? 1 : 0) | (o instanceof int[] ? 2 : 0) | (o instanceof byte[] ? 4 : 0);
        bits |= (o instanceof C0[] ? 8 : 0) | (o instanceof Top[] ? 16 : 0) | (o instanceof Object[][] ? 32 : 0);
        return bits | (o instanceof Cloneable[] ? 64 : 0) | (o instanceof Serializable ? 128 : 0);
    }

    static boolean casts(Object o, int target) {
        try {
            Object result = switch (target) {
                case 0 -> (C4) o;
                case 1 -> (C9) o;
                case 2 -> (Top) o;
                case 3 -> (Top[]) o;
                default -> (int[]) o;
            };
            return result == o;
        } catch (ClassCastException e) {
            return false;
        }
    }

    public static void main(String[] args) {
        Object[] values = {
            null, new Object(), "text", new C0(), new C1(), new C7(), new C9(), new Sibling(), new int[0],
            new boolean[0], new byte[0], new int[0][], new Object[0], new C9[0], new Middle[0], new C1[0][],
        };
        for (int round = 0; round < 100; round++) {
            for (Object value : values) {
                Tally.add("classes", classes(value));
                Tally.add("arrays", arrays(value));
                Tally.add("casts", casts(value, round % 5));
            }
        }
        Tally.print();
        for (Object value : values) {
            String name = value == null ? "null" : value.getClass().getName();
            System.out.println(name + " " + classes(value) + " " + arrays(value));
        }
    }
}
