import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/** Members, annotations, proxies, arrays and serialisation. */
public class Reflection {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Note {
        String value();

        long weight() default 1L << 40;
    }

    record Pair<T>(@Note("first") T first, double second) implements Serializable {}

    @Note("subject")
    static class Subject implements Serializable {
        static short shared = -2;
        private byte small = -1;
        Map<String, List<int[]>> generic;
        transient String lost = "lost";

        private long add(long left, float right) {
            return left + (long) right;
        }

        static void fail() {
            throw new IllegalStateException();
        }
    }

    public static void main(String[] args) throws Exception {
        Subject subject = new Subject();
        Method add = Subject.class.getDeclaredMethod("add", long.class, float.class);
        long sum = 0;
        for (int n = 0; n < 500; n++) {
            sum += (Long) add.invoke(subject, n, 'a');
        }
        System.out.println(add + " " + sum);
        Attempts.show("narrowing", () -> add.invoke(subject, 1.0, 1));
        Attempts.show("count", () -> add.invoke(subject));
        Attempts.show("receiver", () -> add.invoke("text", 1, 1));
        Attempts.show("wrapped", () -> Subject.class.getDeclaredMethod("fail").invoke(null));
        Attempts.show("abstract", () -> Number.class.getConstructor().newInstance());
        Field small = Subject.class.getDeclaredField("small");
        small.setByte(subject, (byte) -100);
        Subject.class.getDeclaredField("shared").set(null, (byte) -3);
        System.out.println(subject.small + " " + small.get(subject) + " " + Subject.shared);
        Attempts.show("generic", () -> Subject.class.getDeclaredField("generic").getGenericType());
        Attempts.show("annotation", () -> Subject.class.getAnnotation(Note.class).weight());
        Attempts.show("component", () -> Pair.class.getRecordComponents()[0].getAnnotation(Note.class).value());
        Attempts.show("parameters", () -> Pair.class.getDeclaredConstructors()[0].getParameters());
        Attempts.show("nest", () -> Subject.class.getNestHost());
        Attempts.attempt("encapsulated", () -> String.class.getDeclaredField("value").setAccessible(true));
        Attempts.show("added field", () -> Class.class.getDeclaredField("vmClassId"));
        IntBinaryOperator proxy = (IntBinaryOperator) Proxy.newProxyInstance(Reflection.class.getClassLoader(),
                new Class<?>[] {IntBinaryOperator.class}, (self, method, values) -> (int) values[0] - (int) values[1]);
        System.out.println(proxy.applyAsInt(9, 4) + " " + proxy.getClass().getModule());
        long[][] grid = (long[][]) Array.newInstance(long.class, 2, 2);
        Array.setChar(grid[1], 0, 'x');
        Attempts.show("grid", () -> grid);
        Attempts.show("element", () -> Array.getInt(grid[1], 0));
        Attempts.attempt("store", () -> Array.set(grid, 0, "text"));
        Class<?> deepest = Array.newInstance(int.class, new int[255]).getClass();
        Attempts.attempt("255 dimensions", () -> Array.newInstance(deepest.getComponentType(), 0));
        Attempts.attempt("256 dimensions", () -> Array.newInstance(deepest, 0));
        Attempts.show("copy", () -> ((Subject) copy(subject)).small + " " + ((Subject) copy(subject)).lost);
        Attempts.show("record copy", () -> copy(new Pair<>(List.of(1, 2), 0.5)));
    }

    static Object copy(Object original) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(original);
        }
        return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
