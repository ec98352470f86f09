// Guards the selection of default methods: the most specific interface wins, any class wins over an interface, and a
// conflict or a missing body is an error only when it is called.
public class DefaultMethods {
    public interface Top {
        default String name() {
            return "Top";
        }
    }

    public interface Left extends Top {
        @Override
        default String name() {
            return secret() + Top.super.name();
        }

        private String secret() {
            return prefix();
        }

        static String prefix() {
            return "Left of ";
        }
    }

    public interface Right extends Top {
        @Override
        default String name() {
            return "Right";
        }
    }

    public interface Quiet extends Top {}

    public interface Bare {
        String name();
    }

    public interface Reabstracted extends Top {
        @Override
        String name();
    }

    static class Plain implements Quiet {}

    static class Diamond implements Top, Quiet, Left {}

    static class Refined extends Plain implements Right {}

    static class Named {
        public String name() {
            return "Named";
        }
    }

    static class ClassWins extends Named implements Left, Right {}

    static class Chooses implements Left, Right {
        @Override
        public String name() {
            return Right.super.name() + " and " + Left.super.name();
        }
    }

    static class SuperToDefault extends Refined {
        @Override
        public String name() {
            return "super is " + super.name();
        }
    }

    static String call(Top top) {
        try {
            return top.name();
        } catch (IncompatibleClassChangeError e) {
            return e.getClass().getName();
        }
    }

    public static void main(String[] args) {
        Top[] receivers = {
            new Plain(), new Diamond(), new Refined(), new ClassWins(), new Chooses(), new SuperToDefault(),
            new DefaultBesideAbstract(), new ReabstractedDefault(),
        };
        for (Top receiver : receivers) {
            System.out.println(receiver.getClass().getName() + ": " + call(receiver));
        }
        Plain[] plains = {new Plain(), new Refined()};
        for (int i = 0; i < 1200; i++) {
            Tally.add("interface", call(receivers[i % receivers.length]));
            Tally.add("virtual", plains[i % 2].name());
        }
        Tally.print();
        // HotSpot throws a subclass of the specified error at some call sites, so the exact class is not printed.
        try {
            System.out.println(((Top) new ConflictingDefaults()).name());
        } catch (IncompatibleClassChangeError e) {
            System.out.println("conflict through the interface");
        }
        try {
            System.out.println(new ConflictingDefaults().name());
        } catch (IncompatibleClassChangeError e) {
            System.out.println("conflict through the class");
        }
    }
}
