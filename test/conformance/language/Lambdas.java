// Guards lambdas and method references of every kind, with captures of every type, boxing and widening adaptations,
// marker interfaces and bridges.
import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

public class Lambdas {
    interface Marker {}

    interface IntToLong {
        long apply(int value);
    }

    interface IntToDouble {
        double apply(int value);
    }

    interface IntToObject {
        Object apply(int value);
    }

    interface BoxToLong {
        long apply(Integer value);
    }

    interface CharToInt {
        int apply(char value);
    }

    interface Generic<T> {
        Object accept(T value);
    }

    interface Specific {
        String accept(String value);
    }

    interface Bridged extends Generic<String>, Specific {}

    interface Greeter {
        String name();

        default Supplier<String> greeting() {
            return () -> "hello " + name();
        }
    }

    static class Base {
        String describe() {
            return "base";
        }
    }

    static class Counter extends Base {
        private long count;

        Counter(long count) {
            this.count = count;
        }

        private long add(long amount) {
            count += amount;
            return count;
        }

        @Override
        String describe() {
            return "counter " + count;
        }

        Supplier<String> inherited() {
            return super::describe;
        }

        IntToLong scaled() {
            return value -> value * count;
        }
    }

    static int square(int value) {
        return value * value;
    }

    static long twice(long value) {
        return value * 2;
    }

    static float third(float value) {
        return value / 3;
    }

    static String show(Object value) {
        return value.getClass().getName() + " " + value;
    }

    static IntToDouble capture(byte b, long l, String text, float f, double d, char c, boolean z) {
        return value -> z ? value + b + l + text.length() : f * d + c;
    }

    static Runnable stateless() {
        return () -> {};
    }

    static void kinds() {
        Counter counter = new Counter(10);
        IntToLong bound = counter::add;
        Function<Base, String> unbound = Base::describe;
        BiFunction<Counter, Long, Long> unboundPrivate = Counter::add;
        Function<Greeter, String> throughInterface = Greeter::name;
        Function<Integer, Counter> constructor = Counter::new;
        Function<Integer, long[]> arrayConstructor = long[]::new;
        Greeter greeter = () -> "world";
        System.out.println(bound.apply(5) + " " + unbound.apply(counter) + " " + unboundPrivate.apply(counter, 1L));
        System.out.println(throughInterface.apply(greeter) + " " + greeter.greeting().get());
        System.out.println(constructor.apply(3).describe() + " " + arrayConstructor.apply(4).length);
        System.out.println(counter.inherited().get() + " " + counter.scaled().apply(2));
        System.out.println(stateless() == stateless());
    }

    static void adaptations() {
        IntToLong widenArgument = Lambdas::twice;
        IntToDouble widenResult = Lambdas::square;
        IntToDouble widenBoth = Lambdas::third;
        IntToObject boxArgument = Lambdas::show;
        IntToObject boxResult = Lambdas::twice;
        BoxToLong unboxAndWiden = Lambdas::twice;
        CharToInt fromChar = Lambdas::square;
        IntToLong unboxResult = Integer::valueOf;
        Counter counter = new Counter(0);
        Consumer<Long> dropResult = counter::add;
        dropResult.accept(9L);
        System.out.println(widenArgument.apply(Integer.MIN_VALUE) + " " + widenResult.apply(-3));
        System.out.println(widenBoth.apply(1) + " " + boxArgument.apply(1) + " " + show(boxResult.apply(1)));
        System.out.println(unboxAndWiden.apply(-4) + " " + fromChar.apply('\u8000') + " " + unboxResult.apply(-5));
        System.out.println(counter.describe());
        try {
            unboxAndWiden.apply(null);
        } catch (NullPointerException e) {
            System.out.println("null cannot be unboxed");
        }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static void markersAndBridges() {
        Object marked = (Supplier<String> & Marker & Serializable) () -> "marked";
        System.out.println((marked instanceof Marker) + " " + (marked instanceof Serializable));
        System.out.println(((Supplier) marked).get() + " " + (stateless() instanceof Marker));
        Bridged bridged = value -> value + "!";
        System.out.println(((Generic<String>) bridged).accept("generic"));
        System.out.println(((Specific) bridged).accept("specific"));
        try {
            ((Generic) bridged).accept(1);
        } catch (ClassCastException e) {
            System.out.println("the argument is cast");
        }
    }

    public static void main(String[] args) {
        kinds();
        adaptations();
        markersAndBridges();
        Function<Integer, Integer> square = Lambdas::square;
        Function<Integer, Long> composed = square.andThen(Lambdas::twice);
        for (int i = 0; i < 1500; i++) {
            IntToDouble captured = capture((byte) i, (long) i << 33, "text", i / 3f, 0.1, 'c', i % 2 == 0);
            Garbage.collectSometimes();
            Tally.add("captures", captured.apply(i));
            Tally.add("composed", composed.apply(i));
        }
        Tally.print();
    }
}
