import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/**
 * Reads class files from standard input, each after its length, and prints a line with HotSpot's verdict on each. The
 * classes that they refer to are in the folders that the arguments name. None of their code runs.
 */
public class Verdicts extends URLClassLoader {
    private Verdicts(URL[] folders) {
        super(folders, null);
    }

    private String judge(byte[] bytes) {
        try {
            // Listing the methods links the class, and so verifies it.
            defineClass(null, bytes, 0, bytes.length).getDeclaredMethods();
            return "accepted";
        } catch (LinkageError | SecurityException error) {
            String message = String.valueOf(error.getMessage()).replaceAll("[^ -~]+", " ");
            return error.getClass().getSimpleName() + "\t" + message;
        }
    }

    public static void main(String[] args) throws Exception {
        URL[] folders = new URL[args.length];
        for (int index = 0; index < args.length; index++) folders[index] = Path.of(args[index]).toUri().toURL();
        DataInputStream input = new DataInputStream(new BufferedInputStream(System.in));
        for (int length = input.readInt(); length >= 0; length = input.readInt()) {
            try (Verdicts loader = new Verdicts(folders)) {
                System.out.println(loader.judge(input.readNBytes(length)));
            }
        }
    }
}
