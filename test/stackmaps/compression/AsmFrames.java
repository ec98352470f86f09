import java.io.BufferedWriter;
import java.io.FileWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SimpleVerifier;

/**
 * Writes the frame that ASM's Analyzer finds before each instruction of some classes of a jmod.
 *
 * <p>The arguments are the jmod, a file of class names and the file to write. That has a line for each method with
 * code, in order: its frames, separated by semicolons. A frame lists its slots as numbers, and is "-" if it cannot be
 * reached. The last line gives the descriptor that each number stands for, with "." for no usable value and "^" for
 * the stack slot above a long or a double.
 */
public class AsmFrames {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final StringBuilder descriptors = new StringBuilder();

    public static void main(String[] arguments) throws IOException, AnalyzerException {
        AsmFrames frames = new AsmFrames();
        try (ZipFile jmod = new ZipFile(arguments[0]);
                PrintWriter out = new PrintWriter(
                        new BufferedWriter(new FileWriter(arguments[2], StandardCharsets.UTF_8)))) {
            for (String name : Files.readAllLines(Path.of(arguments[1]))) {
                ClassNode owner = new ClassNode();
                ClassReader reader = new ClassReader(jmod.getInputStream(jmod.getEntry("classes/" + name + ".class")));
                reader.accept(owner, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
                for (MethodNode method : owner.methods) {
                    if (method.instructions.size() > 0) {
                        out.print(frames.describe(owner, method) + "\n");
                    }
                }
            }
            out.print(frames.descriptors.toString().trim());
        }
    }

    private String describe(ClassNode owner, MethodNode method) throws AnalyzerException {
        Frame<BasicValue>[] frames = new Analyzer<>(new TrustingVerifier()).analyze(owner.name, method);
        StringBuilder line = new StringBuilder();
        for (int index = 0; index < frames.length; index++) {
            boolean isLabel = method.instructions.get(index).getOpcode() < 0;
            if (!isLabel) {
                line.append(frames[index] == null ? "-" : describe(frames[index])).append(';');
            }
        }
        return line.toString();
    }

    private String describe(Frame<BasicValue> frame) {
        StringBuilder slots = new StringBuilder();
        for (int local = 0; local < frame.getLocals(); local++) {
            BasicValue value = frame.getLocal(local);
            slots.append(numberOf(value.getType() == null ? "." : value.getType().getDescriptor())).append(' ');
        }
        for (int depth = 0; depth < frame.getStackSize(); depth++) {
            BasicValue value = frame.getStack(depth);
            slots.append(numberOf(value.getType().getDescriptor())).append(' ');
            if (value.getSize() == 2) {
                slots.append(numberOf("^")).append(' ');
            }
        }
        return slots.toString().trim();
    }

    private int numberOf(String descriptor) {
        if (!numbers.containsKey(descriptor)) {
            numbers.put(descriptor, numbers.size());
            descriptors.append(descriptor).append(' ');
        }
        return numbers.get(descriptor);
    }

    /** Infers classes as SimpleVerifier does, without refusing the uses that its merges are too coarse to allow. */
    private static final class TrustingVerifier extends SimpleVerifier {
        TrustingVerifier() {
            super(org.objectweb.asm.Opcodes.ASM9, null, null, null, false);
        }

        @Override
        protected boolean isSubTypeOf(BasicValue value, BasicValue expected) {
            return true;
        }
    }
}
