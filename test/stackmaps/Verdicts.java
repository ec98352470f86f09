import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** Links the classes Case0, Case1 and so on in a folder, and prints HotSpot's verdict on each. */
public class Verdicts {
    public static void main(String[] args) throws Exception {
        URL[] folder = {Path.of(args[0]).toUri().toURL()};
        int count = Integer.parseInt(args[1]);
        try (URLClassLoader loader = new URLClassLoader(folder)) {
            for (int index = 0; index < count; index++) {
                try {
                    Class.forName("Case" + index, true, loader);
                    System.out.println("accepted");
                } catch (LinkageError error) {
                    System.out.println(error.getClass().getSimpleName());
                }
            }
        }
    }
}
