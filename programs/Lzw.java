import java.util.Arrays;
import java.util.Random;

/**
 * Lempel-Ziv-Welch compression of generated prose, with codes that widen from 9 to 14 bits and a dictionary that
 * starts afresh when it is full. Each block must shrink, and must expand to exactly what it was.
 */
public final class Lzw {
    private static final int BLOCK_KILOBYTES = 256;
    private static final int LITERALS = 256;
    private static final int DICTIONARY_SIZE = 1 << 14;

    private static final class BitWriter {
        private byte[] bytes = new byte[256];
        private int length;
        private int pending;
        private int pendingBits;

        void write(int value, int width) {
            pending |= value << pendingBits;
            for (pendingBits += width; pendingBits >= 8; pendingBits -= 8) {
                if (length == bytes.length) {
                    bytes = Arrays.copyOf(bytes, 2 * length);
                }
                bytes[length++] = (byte) pending;
                pending >>>= 8;
            }
        }

        byte[] finish() {
            write(0, 7);
            return Arrays.copyOf(bytes, length);
        }
    }

    private static final class BitReader {
        private final byte[] bytes;
        private int position;
        private int pending;
        private int pendingBits;

        BitReader(byte[] bytes) {
            this.bytes = bytes;
        }

        int read(int width) {
            for (; pendingBits < width; pendingBits += 8) {
                pending |= (bytes[position++] & 0xff) << pendingBits;
            }
            int value = pending & ((1 << width) - 1);
            pending >>>= width;
            pendingBits -= width;
            return value;
        }
    }

    /** The compressor's dictionary: a trie in which each phrase lists its extensions. Code 0 ends a list. */
    private static final class Trie {
        private final short[] firstExtension = new short[DICTIONARY_SIZE];
        private final short[] nextSibling = new short[DICTIONARY_SIZE];
        private final byte[] lastByte = new byte[DICTIONARY_SIZE];
        int size = LITERALS;

        int find(int phrase, byte next) {
            int code = firstExtension[phrase];
            while (code != 0 && lastByte[code] != next) {
                code = nextSibling[code];
            }
            return code;
        }

        void addOrRestart(int phrase, byte next) {
            if (size == DICTIONARY_SIZE) {
                Arrays.fill(firstExtension, (short) 0);
                size = LITERALS;
                return;
            }
            lastByte[size] = next;
            nextSibling[size] = firstExtension[phrase];
            firstExtension[phrase] = (short) size++;
        }
    }

    private static int codeWidth(int dictionarySize) {
        return 32 - Integer.numberOfLeadingZeros(Math.min(dictionarySize, DICTIONARY_SIZE - 1));
    }

    private static byte[] compress(byte[] text) {
        BitWriter output = new BitWriter();
        Trie dictionary = new Trie();
        int phrase = text[0] & 0xff;
        for (int i = 1; i < text.length; i++) {
            int longer = dictionary.find(phrase, text[i]);
            if (longer != 0) {
                phrase = longer;
            } else {
                output.write(phrase, codeWidth(dictionary.size));
                dictionary.addOrRestart(phrase, text[i]);
                phrase = text[i] & 0xff;
            }
        }
        output.write(phrase, codeWidth(dictionary.size));
        return output.finish();
    }

    /**
     * Every phrase has appeared in the output already, so the dictionary need only record where. Phrase k runs from
     * the start of the kth code's text up to and including the first byte of the next code's.
     */
    private static byte[] expand(byte[] compressed, int length) {
        BitReader input = new BitReader(compressed);
        byte[] text = new byte[length];
        int[] starts = new int[DICTIONARY_SIZE + 1];
        int size = LITERALS;
        int position = 0;
        while (position < length) {
            int code = input.read(codeWidth(size));
            starts[size] = position;
            if (code < LITERALS) {
                text[position++] = (byte) code;
            } else {
                // The newest phrase overlaps its own copy, so the bytes must move one at a time.
                for (int from = starts[code]; from <= starts[code + 1]; from++) {
                    text[position++] = text[from];
                }
            }
            size = size == DICTIONARY_SIZE ? LITERALS : size + 1;
        }
        return text;
    }

    /** Writes sentences in an invented language where, as in a real one, a few words are very common. */
    private static final class Author {
        private static final String CONSONANTS = "bdfghklmnprstvw";
        private static final String VOWELS = "aeiou";
        private static final int VOCABULARY_BITS = 9;

        private final Random random = new Random(7);
        private final String[] vocabulary = new String[1 << VOCABULARY_BITS];

        Author() {
            for (int i = 0; i < vocabulary.length; i++) {
                StringBuilder word = new StringBuilder();
                for (int syllables = 1 + random.nextInt(4); syllables > 0; syllables--) {
                    word.append(CONSONANTS.charAt(random.nextInt(CONSONANTS.length())));
                    word.append(VOWELS.charAt(random.nextInt(VOWELS.length())));
                }
                vocabulary[i] = word.append(i % 11 == 10 ? ".\n" : " ").toString();
            }
        }

        byte[] write(int length) {
            byte[] text = new byte[length];
            int position = 0;
            while (position < length) {
                String word = vocabulary[random.nextInt(2 << random.nextInt(VOCABULARY_BITS))];
                for (int i = 0; i < word.length() && position < length; i++) {
                    text[position++] = (byte) word.charAt(i);
                }
            }
            return text;
        }
    }

    public static void main(String[] args) {
        int kilobytes = Benchmark.size(args, "lzw", "kilobytes", 3000);
        Author author = new Author();
        long compressedBytes = 0;
        int digest = 0;
        for (int left = kilobytes; left > 0; left -= BLOCK_KILOBYTES) {
            byte[] text = author.write(1024 * Math.min(left, BLOCK_KILOBYTES));
            byte[] compressed = compress(text);
            Benchmark.check(compressed.length < text.length, "a block did not shrink");
            Benchmark.check(Arrays.equals(text, expand(compressed, text.length)), "a block changed in the round trip");
            compressedBytes += compressed.length;
            digest = 31 * digest + Arrays.hashCode(compressed);
        }
        long originalBytes = 1024L * kilobytes;
        double percentage = 100.0 * compressedBytes / originalBytes;
        System.out.printf("%d bytes became %d (%.2f%%)%n", originalBytes, compressedBytes, percentage);
        System.out.println("digest " + Integer.toHexString(digest));
    }
}
