package java.lang;

import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/** The standard streams, clocks, properties and environment. Every program runs the initialiser, so it does little. */
public final class System {
    public static final InputStream in = new BufferedInputStream(new FileInputStream(FileDescriptor.in));
    public static final PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out));
    public static final PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err));

    private static final class Settings {
        static final Properties PROPERTIES = new Properties();

        static {
            PROPERTIES.put("line.separator", lineSeparator());
            PROPERTIES.put("file.encoding", "UTF-8");
            PROPERTIES.putAll(toMap(hostProperties()));
        }
    }

    private static final class Environment {
        static final Map<String, String> VARIABLES = Collections.unmodifiableMap(toMap(hostEnvironment()));
    }

    private System() {}

    public static void setIn(InputStream stream) {
        setIn0(stream);
    }

    public static void setOut(PrintStream stream) {
        setOut0(stream);
    }

    public static void setErr(PrintStream stream) {
        setErr0(stream);
    }

    public static native long currentTimeMillis();

    public static native long nanoTime();

    public static native void arraycopy(Object source, int sourceIndex, Object target, int targetIndex, int length);

    public static native int identityHashCode(Object object);

    public static String lineSeparator() {
        return "\n";
    }

    public static Properties getProperties() {
        return Settings.PROPERTIES;
    }

    public static String getProperty(String key) {
        return getProperty(key, null);
    }

    public static String getProperty(String key, String fallback) {
        return Settings.PROPERTIES.getProperty(validKey(key), fallback);
    }

    public static String setProperty(String key, String value) {
        return (String) Settings.PROPERTIES.setProperty(validKey(key), value);
    }

    public static String clearProperty(String key) {
        return (String) Settings.PROPERTIES.remove(validKey(key));
    }

    public static Map<String, String> getenv() {
        return Environment.VARIABLES;
    }

    public static String getenv(String name) {
        return Environment.VARIABLES.get(Objects.requireNonNull(name));
    }

    public static void exit(int status) {
        Runtime.getRuntime().exit(status);
    }

    public static void gc() {
        Runtime.getRuntime().gc();
    }

    public static void runFinalization() {
        Runtime.getRuntime().runFinalization();
    }

    private static String validKey(String key) {
        if (key == null) {
            throw new NullPointerException("key can't be null");
        }
        if (key.isEmpty()) {
            throw new IllegalArgumentException("key can't be empty");
        }
        return key;
    }

    private static Map<String, String> toMap(String[] keysAndValues) {
        Map<String, String> map = new HashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }

    private static native String[] hostProperties();

    private static native String[] hostEnvironment();

    private static native void setIn0(InputStream stream);

    private static native void setOut0(PrintStream stream);

    private static native void setErr0(PrintStream stream);
}
