import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** VarHandles of every shape, and method handles. */
public class Handles {
    static String shared = "old";
    final int fixed = 1;
    byte small = -1;
    char letter = 'a';
    double real;

    public static void main(String[] args) throws Throwable {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        Handles target = new Handles();
        VarHandle small = lookup.findVarHandle(Handles.class, "small", byte.class);
        VarHandle letter = lookup.findVarHandle(Handles.class, "letter", char.class);
        VarHandle real = lookup.findVarHandle(Handles.class, "real", double.class);
        for (int n = 0; n < 5000; n++) {
            small.getAndAdd(target, (byte) 3);
            letter.getAndAdd(target, (char) 11);
            real.getAndAdd(target, n);
        }
        System.out.println(target.small + " " + (int) target.letter + " " + target.real + " " + small.get(target));
        VarHandle text = lookup.findStaticVarHandle(Handles.class, "shared", String.class);
        System.out.println(text.compareAndSet("old", "new") + " " + (String) text.getAndSet("newer") + " " + shared);
        Attempts.attempt("value type", () -> text.set(new Object()));
        Attempts.show("result type", () -> (Integer) text.get());
        Attempts.show("receiver type", () -> small.get("text"));
        Attempts.show("arity", () -> small.get());
        Attempts.attempt("final", () -> lookup.findVarHandle(Handles.class, "fixed", int.class).set(target, 2));
        Attempts.show("missing", () -> lookup.findVarHandle(Handles.class, "absent", int.class));
        VarHandle view = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
        Attempts.show("view", () -> (int) view.get(new byte[] {9, 1, 2, 3, 4}, 1));
        Attempts.show("bounds", () -> MethodHandles.arrayElementVarHandle(long[].class).get(new long[1], 1));

        MethodHandle concat = lookup.findVirtual(String.class, "concat",
                MethodType.methodType(String.class, String.class));
        MethodHandle max = lookup.findStatic(Math.class, "max",
                MethodType.methodType(long.class, long.class, long.class));
        Attempts.show("exact", () -> (String) concat.invokeExact("a", "b"));
        Attempts.show("inexact", () -> (Object) concat.invokeExact("a", "b"));
        Attempts.show("converted", () -> max.invoke(1, Integer.valueOf(2)));
        Attempts.show("bound",
                () -> MethodHandles.filterReturnValue(concat.bindTo("x"), concat.bindTo("y")).invoke("z"));
        Attempts.show("getter", () -> lookup.findGetter(Handles.class, "small", byte.class).invoke(target));
        Attempts.show("constructor", () -> lookup.findConstructor(StringBuilder.class,
                MethodType.methodType(void.class, String.class)).invokeWithArguments("made"));
        Attempts.show("interface", () -> lookup.unreflect(CharSequence.class.getMethod("length")).invoke("four"));

        Attempts.show("type constant", () -> Sites.type());
        Attempts.show("handle constant", () -> Sites.handle().invoke(255));
        Attempts.show("dynamic constant", () -> Sites.constant());
        Attempts.show("site", () -> Sites.site(3) + " " + Sites.site(9));
        site.setTarget(MethodHandles.identity(long.class));
        Attempts.show("retargeted", () -> Sites.site(3));

        byte[] bytes = Handles.class.getResourceAsStream("Handles$Plain.class").readAllBytes();
        Class<?> hidden = lookup.defineHiddenClass(bytes, true).lookupClass();
        Object made = hidden.getConstructor().newInstance();
        Attempts.show("hidden", () -> hidden.isHidden() + " " + hidden.getName().split("/")[0] + " " + made);
        Attempts.show("not its namesake", () -> (Plain) made);
        byte[] confused = Handles.class.getResourceAsStream("Handles$Confused.class").readAllBytes();
        Attempts.show("confused", () -> lookup.defineHiddenClass(confused, true));
    }

    static MutableCallSite site;

    static CallSite link(MethodHandles.Lookup lookup, String name, MethodType type, long bound) throws Exception {
        MethodHandle target = lookup.findStatic(Math.class, name, type.appendParameterTypes(long.class));
        site = new MutableCallSite(MethodHandles.insertArguments(target, 1, bound));
        return site;
    }

    public static class Plain {
        int value = 5;

        @Override
        public String toString() {
            return Integer.toString(value);
        }
    }

    /** As a hidden class, this would read its own field from an object of the class whose name it had. */
    static class Confused {
        int value;

        static int read(Confused other) {
            return other.value;
        }
    }
}
