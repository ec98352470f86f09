import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;

/** Runs random edits and searches on bit sets, across word boundaries. */
public class UtilBits {
    public static void main(String[] args) {
        for (int seed = 0; seed < 2 * rounds(args); seed++) {
            Random random = new Random(seed);
            BitSet bits = new BitSet();
            int digest = 0;
            for (int step = 0; step < 150; step++) {
                int from = random.nextInt(-1, 25) * 8 + random.nextInt(2);
                int to = from + random.nextInt(-1, 12) * 8;
                digest = 31 * digest + outcome(() -> apply(bits, random, from, to)).hashCode();
                digest += Objects.hash(bits, bits.length(), bits.cardinality(), bits.isEmpty());
            }
            print(digest, bits, Arrays.toString(bits.toByteArray()), BitSet.valueOf(bits.toByteArray()).equals(bits));
        }
    }

    static Object apply(BitSet bits, Random random, int from, int to) {
        BitSet other = BitSet.valueOf(new long[] {random.nextLong(), 0, random.nextInt()});
        switch (random.nextInt(14)) {
            case 0 -> bits.set(from);
            case 1 -> bits.clear(from);
            case 2 -> bits.flip(from);
            case 3 -> bits.set(from, to);
            case 4 -> bits.clear(from, to);
            case 5 -> bits.flip(from, to);
            case 6 -> bits.and(other);
            case 7 -> bits.or(other);
            case 8 -> bits.xor(other);
            case 9 -> bits.andNot(other);
            case 10 -> other = bits.get(from, to);
            default -> other = (BitSet) bits.clone();
        }
        int backward = Objects.hash(bits.previousSetBit(to), bits.previousClearBit(to));
        return Objects.hash(other, backward, bits.nextSetBit(from), bits.nextClearBit(from), bits.intersects(other));
    }

    /** An argument repeats the random part with more seeds. */
    static int rounds(String[] args) {
        return args.length == 0 ? 1 : Integer.parseInt(args[0]);
    }

    static void print(Object... values) {
        StringBuilder line = new StringBuilder();
        for (Object value : values) {
            line.append(value).append(" | ");
        }
        System.out.println(line);
    }

    /** Gives the result or the exception. The VM words null and cast errors, so their messages are left out. */
    static String outcome(Callable<Object> action) {
        try {
            return String.valueOf(action.call());
        } catch (NullPointerException | ClassCastException e) {
            return e.getClass().getSimpleName();
        } catch (Exception e) {
            return e.getClass().getSimpleName() + ": " + e.getMessage();
        }
    }
}
