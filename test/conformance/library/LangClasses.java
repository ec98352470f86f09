import java.lang.reflect.Array;
import java.util.Arrays;

/** Asks classes of every kind about themselves, and uses enums and arrays through their mirrors. */
public class LangClasses {
    interface Shape {}

    record Point(int x) implements Shape {}

    enum Colour {
        RED {},
        GREEN
    }

    public static void main(String[] args) {
        class Local {
            class Inner {}
        }
        Class<?>[] types = {LangClasses.class, Shape.class, Point.class, Colour.class, Colour.RED.getClass(),
            Local.class, Local.Inner.class, new Object() {}.getClass(), int.class, void.class, int[][].class,
            Point[].class, Local[].class, String.class, Thread.State.class};
        for (Class<?> type : types) {
            show(type, type.getSimpleName(), type.getCanonicalName(), type.getTypeName(), type.getPackageName());
            show(type.getSuperclass(), type.getComponentType(), type.getEnclosingClass(), type.getDeclaringClass());
            show(type.isEnum(), type.isRecord(), type.isAnonymousClass(), type.isLocalClass(), type.isMemberClass(),
                    type.isInterface(), type.isPrimitive(), type.isInstance(new Point(1)),
                    Object.class.isAssignableFrom(type), Arrays.toString(type.getEnumConstants()));
        }
        show(Arrays.toString(Point.class.getInterfaces()), Integer.TYPE == int.class, Point.class.getModifiers());
        show(Colour.RED.getDeclaringClass(), Colour.RED.compareTo(Colour.GREEN), Colour.valueOf("GREEN").ordinal());
        attempt(() -> Colour.valueOf("BLUE"), () -> Colour.valueOf(null), () -> Shape.class.cast("text"),
                () -> Shape.class.cast(null), () -> String.class.asSubclass(Shape.class),
                () -> Class.forName("LangClasses$Point"), () -> Class.forName("[[I"), () -> Class.forName("no.Such"));
        attempt(() -> Array.newInstance(Point.class, 2).getClass(), () -> Array.getLength(new long[3]),
                () -> Arrays.deepToString((Object[]) Array.newInstance(int.class, 2, 1, 2)),
                () -> Array.newInstance(int.class, -1), () -> Array.newInstance(void.class, 1));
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
