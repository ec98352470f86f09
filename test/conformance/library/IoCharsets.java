import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Encodes and decodes well-formed and malformed text in every charset, whole and one unit at a time. */
public class IoCharsets {
    public static void main(String[] args) throws IOException {
        String[] texts = {"", "a\u00e9\u07ff\u0800\uffff", "\ud83d\ude00", "\ude00x\ud83d"};
        String[] encodings = {"41c3a9e282acf09f9880", "c080e08080", "eda080edb041", "f4908080f5", "e28241f09f98",
            "fffe4100", "feff0041d83d0041dc0000", "0041fffed83d"};
        for (String name : new String[] {"utf8", "latin1", "ASCII", "UTF-16", "UTF-16BE", "utf-16le"}) {
            Charset charset = Charset.forName(name);
            show(charset);
            for (String text : texts) {
                show(Arrays.toString(text.getBytes(charset)), Arrays.toString(encodeSlowly(text, charset)));
            }
            for (String hex : encodings) {
                show(new String(bytes(hex), name), decodeSlowly(bytes(hex), charset));
            }
        }
        attempt(() -> Charset.forName("none"), () -> "".getBytes("none"), () -> new String(new byte[2], 1, 2, "UTF-8"));
    }

    static byte[] bytes(String hex) {
        byte[] bytes = new byte[hex.length() / 2];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Integer.parseInt(hex, 2 * i, 2 * i + 2, 16);
        }
        return bytes;
    }

    static byte[] encodeSlowly(String text, Charset charset) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Writer writer = new OutputStreamWriter(bytes, charset)) {
            for (char c : text.toCharArray()) {
                writer.write(c);
            }
        }
        return bytes.toByteArray();
    }

    static String decodeSlowly(byte[] bytes, Charset charset) throws IOException {
        InputStream trickle = new ByteArrayInputStream(bytes) {
            public int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, 1));
            }
        };
        Reader reader = new InputStreamReader(trickle, charset);
        StringBuilder text = new StringBuilder();
        for (int c = reader.read(); c >= 0; c = reader.read()) {
            text.append((char) c);
        }
        return text.toString();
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
