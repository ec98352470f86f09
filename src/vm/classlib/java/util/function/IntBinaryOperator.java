package java.util.function;

/** A function from two ints to an int. */
@FunctionalInterface
public interface IntBinaryOperator {
    int applyAsInt(int first, int second);
}
