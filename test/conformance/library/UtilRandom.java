import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.random.RandomGenerator;

/** Prints the sequences of Random and the shuffles drawn from it. */
public class UtilRandom {
    public static void main(String[] args) {
        for (int seed = 0; seed < 4 * rounds(args); seed++) {
            draw(new Random((seed - 1) * 0x123456789ABL));
        }
        Random random = new Random(1);
        random.nextGaussian();
        random.setSeed(1);
        print(random.nextGaussian(), random instanceof RandomGenerator);
        show("int", () -> random.nextInt(0));
        show("int range", () -> random.nextInt(3, 3));
        show("long", () -> random.nextLong(-1));
        show("long range", () -> random.nextLong(3, 2));
        show("double", () -> random.nextDouble(Double.NaN));
        show("double range", () -> random.nextDouble(1, 1 / 0.0));
        show("float", () -> random.nextFloat(0));
        show("float range", () -> random.nextFloat(2, 1));
    }

    static void draw(Random random) {
        print(random.nextInt(), random.nextLong(), random.nextBoolean(), random.nextFloat(), random.nextDouble());
        print(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
        for (int bound : new int[] {1, 2, 10, 64, 1000, (1 << 30) + 1, Integer.MAX_VALUE}) {
            print(random.nextInt(bound), random.nextInt(0, bound), random.nextInt(-bound, bound));
        }
        for (long bound : new long[] {1, 7, 1L << 40, 1L << 62, (1L << 62) + 1, Long.MAX_VALUE}) {
            print(random.nextLong(bound), random.nextLong(-bound, bound));
        }
        print(random.nextInt(Integer.MIN_VALUE, 0), random.nextDouble(7), random.nextDouble(-3, 9));
        print(random.nextFloat(7), random.nextFloat(-3, 9), random.nextDouble(1, Math.nextUp(1.0)));
        byte[] bytes = new byte[7];
        random.nextBytes(bytes);
        List<Integer> list = new LinkedList<>(List.of(1, 2, 3, 4, 5, 6, 7, 8, 9));
        Collections.shuffle(list, random);
        print(Arrays.toString(bytes), list);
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

    static void show(String label, Callable<Object> action) {
        System.out.println(label + ": " + outcome(action));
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
