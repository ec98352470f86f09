import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.Inflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** java.util.zip. Compressed bytes may differ from one zlib to another, so only what they expand to is shown. */
public class Compression {
    public static void main(String[] args) throws Exception {
        byte[] data = new byte[200_000];
        Random random = new Random(1);
        for (int index = 0; index < data.length; index++) {
            data[index] = (byte) random.nextInt(1 + index % 50);
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(data);
        }
        byte[] unpacked = new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray())).readAllBytes();
        System.out.println(Arrays.equals(data, unpacked) + " " + (packed.size() < data.length));
        try (ZipOutputStream out = new ZipOutputStream(new FileOutputStream("test.zip"))) {
            for (int level = 0; level < 10; level += 4) {
                out.setLevel(level);
                out.putNextEntry(new ZipEntry("level" + level));
                out.write(data, level, 50_000);
            }
        }
        try (ZipFile zip = new ZipFile("test.zip")) {
            for (ZipEntry entry : zip.stream().toList()) {
                int hash = Arrays.hashCode(zip.getInputStream(entry).readAllBytes());
                System.out.println(entry + " " + entry.getCrc() + " " + hash);
            }
        }
        dictionary(Arrays.copyOf(data, 1000));
        Attempts.show("foreign", () -> inflate("789c4b4c4a0600024d0127"));
        Attempts.show("checksum", () -> inflate("789c4b4c4a0600024d0128"));
        Attempts.show("header", () -> inflate("789d4b4c4a0600024d0127"));
        Attempts.show("block", () -> inflate("789cff4c4a0600024d0127"));
        Attempts.show("short", () -> inflate("789c4b4c4a"));
    }

    static String inflate(String hex) throws Exception {
        Inflater inflater = new Inflater();
        inflater.setInput(HexFormat.of().parseHex(hex));
        byte[] text = new byte[3];
        return inflater.inflate(text) + " " + text[0] + " " + inflater.finished() + " " + inflater.needsInput();
    }

    static void dictionary(byte[] data) throws Exception {
        Deflater deflater = new Deflater();
        deflater.setDictionary(data, 0, 500);
        deflater.setInput(data);
        deflater.finish();
        ByteBuffer packed = ByteBuffer.allocateDirect(2000);
        deflater.deflate(packed);
        Inflater inflater = new Inflater();
        inflater.setInput(packed.put((byte) 0).flip());
        byte[] copy = new byte[data.length];
        System.out.println(inflater.inflate(copy) + " " + inflater.needsDictionary() + " " + inflater.getAdler());
        Attempts.attempt("wrong dictionary", () -> inflater.setDictionary(data, 0, 499));
        inflater.setDictionary(data, 0, 500);
        System.out.println(inflater.inflate(copy) + " " + inflater.finished() + " " + inflater.getRemaining());
        System.out.println(Arrays.equals(data, copy) + " " + inflater.getAdler() + " " + deflater.getAdler());
    }
}
