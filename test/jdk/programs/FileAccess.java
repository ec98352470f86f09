import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;

/** Files and directories, through java.io and java.nio, in the working directory. */
public class FileAccess {
    public static void main(String[] args) throws Exception {
        Path folder = Files.createDirectories(Path.of("a/b"));
        Path text = folder.resolve("text");
        Files.write(text, List.of("one", "two"));
        Files.writeString(text, "three", StandardOpenOption.APPEND);
        Attempts.show("lines", () -> Files.readAllLines(text));
        Attempts.show("exists", () -> Files.createFile(text));
        Attempts.show("absent", () -> Files.size(Path.of("absent")));
        Attempts.attempt("not empty", () -> Files.delete(folder));
        Files.setLastModifiedTime(text, FileTime.fromMillis(5000));
        Attempts.show("time", () -> Files.getLastModifiedTime(text));
        Files.copy(text, Path.of("a/copy"));
        Files.move(Path.of("a/copy"), Path.of("a/moved"), StandardCopyOption.ATOMIC_MOVE);
        Files.createSymbolicLink(Path.of("a/link"), Path.of("moved"));
        Attempts.show("walk", () -> Files.walk(Path.of("a")).sorted().toList());
        Attempts.show("canonical", () -> new File("a/no/../link/.").getCanonicalFile().getParentFile().getName());
        Attempts.show("real", () -> Path.of("a/link").toRealPath().getFileName());
        Attempts.show("temporary", () -> Files.deleteIfExists(Files.createTempFile(folder, "scratch", null)));
        try (FileChannel channel = FileChannel.open(text, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            channel.write(ByteBuffer.allocateDirect(4).putInt(0x41424344).flip(), 1);
            ByteBuffer[] parts = {ByteBuffer.allocate(2), ByteBuffer.allocate(3)};
            Attempts.show("scatter", () -> channel.read(parts) + " " + channel.position() + " " + parts[1].get(0));
            Attempts.show("mapped", () -> channel.map(FileChannel.MapMode.READ_ONLY, 1, 8).getLong());
            Attempts.show("truncated", () -> channel.truncate(3).size());
        }
        try (RandomAccessFile file = new RandomAccessFile("a/random", "rw")) {
            file.seek(10);
            file.writeLong(-2);
            file.seek(14);
            Attempts.show("random", () -> file.readInt() + " " + file.length() + " " + file.read());
        }
        try (FileOutputStream out = new FileOutputStream("a/random", true)) {
            out.write(7);
        }
        FileInputStream in = new FileInputStream("a/random");
        Attempts.show("stream", () -> in.skip(17) + " " + in.available() + " " + in.readAllBytes()[1]);
        in.close();
        Attempts.show("closed", () -> in.read());
        Attempts.show("directory", () -> new FileInputStream("a"));
        File made = new File("a/made");
        Attempts.show("file", () -> List.of(made.createNewFile(), made.createNewFile(), made.isFile(), made.mkdir(),
                made.setExecutable(true), made.canExecute(), made.delete(), made.exists(), made.list() == null));
    }
}
