import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.Set;
import java.util.function.Supplier;

/** Class loaders: namespaces, resources, missing classes and loading constraints. */
public class Loaders {
    public static class Token {
        public static int made;

        public Token() {
            made++;
        }
    }

    public static class Counter implements Supplier<Object> {
        @Override
        public Object get() {
            for (int n = 0; n < 5000; n++) {
                new Token();
            }
            Supplier<Object> count = () -> Token.made + " " + new Token[0].getClass().getClassLoader().getName();
            return count.get();
        }
    }

    public static class Factory {
        public static Token make() {
            return new Token();
        }

        static int hidden() {
            return 1;
        }
    }

    public static class Spoofer implements Supplier<Object> {
        @Override
        public Object get() {
            new Token();
            return Factory.make();
        }
    }

    public static class Intruder implements Supplier<Object> {
        @Override
        public Object get() {
            return Factory.hidden();
        }
    }

    /** Defines its own copies of some classes, and knows nothing of one. */
    static class Isolating extends ClassLoader {
        private final Set<String> own;
        private final String unknown;

        Isolating(String unknown, String... own) {
            super("isolating", Loaders.class.getClassLoader());
            this.own = Set.of(own);
            this.unknown = unknown;
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.equals(unknown)) {
                throw new ClassNotFoundException(name);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : own.contains(name) ? define(name, name) : super.loadClass(name, resolve);
        }

        Class<?> define(String name, String file) {
            try (InputStream in = getResourceAsStream(file + ".class")) {
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException failure) {
                throw new IllegalStateException(failure);
            }
        }
    }

    static Object run(ClassLoader loader, String name) throws Exception {
        return ((Supplier<?>) Class.forName(name, true, loader).getConstructor().newInstance()).get();
    }

    public static void main(String[] args) throws Exception {
        String token = "Loaders$Token";
        String counter = "Loaders$Counter";
        Attempts.show("first", () -> run(new Isolating(null, counter, token), counter));
        Attempts.show("second", () -> run(new Isolating(null, counter, token), counter));
        Attempts.show("shared", () -> run(new Isolating(null, counter), counter));
        Attempts.show("missing", () -> run(new Isolating(token, counter), counter));
        Attempts.show("constraint", () -> run(new Isolating(null, "Loaders$Spoofer", token), "Loaders$Spoofer"));
        Attempts.show("package", () -> run(new Isolating(null, "Loaders$Intruder"), "Loaders$Intruder"));
        Isolating loader = new Isolating(null, token);
        Attempts.show("cast", () -> (Token) loader.loadClass(token).getConstructor().newInstance());
        Attempts.show("array", () -> Class.forName("[[L" + token + ";", false, loader).getClassLoader() == loader);
        Attempts.show("twice", () -> loader.define(token, token));
        Attempts.show("wrong name", () -> loader.define("Other", token));
        Attempts.show("boot", () -> Class.forName(token, false, null));
        Attempts.show("platform", () -> ClassLoader.getPlatformClassLoader().loadClass(token));
        URL home = Loaders.class.getProtectionDomain().getCodeSource().getLocation();
        try (URLClassLoader separate = new URLClassLoader("urls", new URL[] {home}, null)) {
            Attempts.show("urls", () -> run(separate, counter));
        }
        Attempts.show("context",
                () -> Thread.currentThread().getContextClassLoader() == Loaders.class.getClassLoader());
        Attempts.show("image", () -> Object.class.getResource("Object.class"));
        Attempts.show("image bytes", () -> Object.class.getResource("Object.class").openStream().readNBytes(4));
        Attempts.show("all", () -> Collections.list(ClassLoader.getSystemResources("java/lang/Object.class")));
        Attempts.show("no resource", () -> Loaders.class.getResource("absent"));
    }
}
