import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;

/** Exercises buffering, marks, line endings, flushing and closing. */
public class IoStreams {
    public static void main(String[] args) throws IOException {
        for (int size : new int[] {1, 3, 64}) {
            readBytes(size);
            readLines(size);
        }
        write();
        print();
    }

    static void readBytes(int size) throws IOException {
        InputStream in = new BufferedInputStream(new ByteArrayInputStream("abcdefghijklmnop".getBytes()), size);
        attempt(() -> {
            in.reset();
            return null;
        });
        show(in.read(), in.available());
        in.mark(8);
        byte[] five = new byte[5];
        show(in.read(five), new String(five));
        in.reset();
        show(new String(in.readNBytes(3)), in.skip(1), new String(in.readAllBytes()), in.read(), in.read(five, 0, 0));
        attempt(() -> in.read(five, 3, 3));
        in.close();
        attempt(in::read);
    }

    static void readLines(int size) throws IOException {
        BufferedReader reader = new BufferedReader(new StringReader("one\r\ntwo\n\n\rthree\r\nlast"), size);
        show(reader.readLine(), reader.ready());
        reader.mark(10);
        show(reader.read(), reader.readLine());
        reader.reset();
        char[] two = new char[2];
        show(reader.read(two), new String(two));
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            show(line);
        }
        reader.close();
        attempt(reader::readLine);
    }

    static void write() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);
        try (OutputStream out = new BufferedOutputStream(bytes, 4)) {
            for (String piece : new String[] {"ab", "cd", "e", "fghij", "k"}) {
                out.write(piece.getBytes());
                show(bytes);
            }
        }
        StringWriter text = new StringWriter();
        BufferedWriter writer = new BufferedWriter(text, 4);
        writer.append("abcde").append('f').append(null, 1, 3).write(new char[] {'x', 'y'}, 1, 1);
        writer.newLine();
        show(bytes, text);
        writer.close();
        writer.close();
        attempt(() -> text, () -> writer.append('x'), () -> new BufferedWriter(text, 0));
    }

    static void print() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(bytes, true, "UTF-8") {
            public void print(String text) {
                super.print("[" + text + "]");
            }
        };
        stream.println("overridden");
        stream.print('\ud83d');
        stream.print('\ude00');
        stream.print(new char[] {'\u00e9'});
        stream.print(1L);
        show(bytes.toString("UTF-8"), stream.checkError());
        stream.close();
        stream.print(0);
        show(stream.checkError());

        PrintWriter lazy = new PrintWriter(System.out);
        lazy.println("held back");
        PrintWriter eager = new PrintWriter(System.out, true);
        eager.printf("%s%n", "flushed").append('x').println(2.5f);
        eager.println((Object) null);
        eager.println(new char[] {'o', 'k'});
        lazy.flush();
        attempt(() -> System.out.printf("before %d", "wrong"));
        new FileOutputStream(FileDescriptor.out).write("direct\n".getBytes());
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
