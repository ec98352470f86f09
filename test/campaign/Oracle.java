// Runs one generated program after another on HotSpot, each in a class loader of its own. A request is a line of
// "name=base64" words, one for each class. The answer is a line: "ok" and the output in base64, or "bad" and the reason.

import java.io.*;
import java.lang.reflect.InvocationTargetException;
import java.util.*;

public class Oracle extends ClassLoader {
    private final Map<String, String> classes = new HashMap<>();

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!classes.containsKey(name)) return super.loadClass(name, resolve);
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) return loaded;
        byte[] bytes = Base64.getDecoder().decode(classes.get(name));
        return defineClass(name, bytes, 0, bytes.length);
    }

    private static String answer(String request) {
        Oracle loader = new Oracle();
        for (String word : request.split(" ")) {
            int sign = word.indexOf('=');
            loader.classes.put(word.substring(0, sign), word.substring(sign + 1));
        }
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        System.setOut(new PrintStream(output, true));
        try {
            // Reflection links each class, so that one that does not verify is found even if the run never needs it.
            for (String name : loader.classes.keySet()) loader.loadClass(name).getDeclaredConstructors();
            loader.loadClass("Main").getMethod("main", String[].class).invoke(null, (Object) new String[0]);
            return "ok " + Base64.getEncoder().encodeToString(output.toByteArray());
        } catch (ReflectiveOperationException | LinkageError error) {
            Throwable cause = error instanceof InvocationTargetException ? error.getCause() : error;
            return "bad " + cause.toString().replace('\n', ' ');
        }
    }

    public static void main(String[] arguments) throws IOException {
        PrintStream answers = System.out;
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
        for (String request; (request = requests.readLine()) != null; ) answers.println(answer(request));
    }
}
