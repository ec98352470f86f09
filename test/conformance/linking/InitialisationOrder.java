// Guards what triggers initialisation and in which order: inherited statics, constants, arrays and class literals,
// interfaces with and without default methods, and cycles.
public class InitialisationOrder {
    static int note(String name, int value) {
        System.out.println("  " + name);
        return value;
    }

    static class Parent {
        static int inherited = note("Parent", 1);

        static int method() {
            return inherited;
        }
    }

    static class Child extends Parent {
        static final int CONSTANT = 5;
        static final String TEXT = "constant";
        static int own = note("Child", inherited + 1);
    }

    interface Plain {
        int PLAIN = note("Plain", 3);
    }

    interface Root {
        int ROOT = note("Root", 4);
        default void root() {}
    }

    interface Between extends Root {
        int BETWEEN = note("Between", 5);
    }

    interface Defaulted extends Between {
        int DEFAULTED = note("Defaulted", 6);
        default void defaulted() {}
    }

    static class Super {
        static int value = note("Super", 7);
    }

    static class Implementer extends Super implements Plain, Defaulted {
        static int value = note("Implementer", 8);
    }

    interface Above {
        int ABOVE = note("Above", 9);
        default void above() {}
    }

    interface Below extends Above {
        int BELOW = note("Below", 10);
    }

    static class Ping {
        static int before = 1;
        static int value = note("Ping", Pong.value + 10);
        static int after = 2;
    }

    static class Pong {
        static int value = note("Pong", Ping.before * 100 + Ping.after);
    }

    static class EagerParent {
        static int seen = note("EagerParent", new LateChild().read());
    }

    static class LateChild extends EagerParent {
        static int value = note("LateChild", 11);

        int read() {
            return value;
        }
    }

    static class Written {
        static int value = note("Written", 12);
    }

    static class Created {
        static int value = note("Created", 13);
        Created(int argument) {}
    }

    static class Called {
        static int value = note("Called", 14);
        static void call(int argument) {}
    }

    static class Late {
        static int value = note("Late", 15);
    }

    static int lateBranch(int i) {
        return i < 15000 ? i : i + Late.value;
    }

    public static void main(String[] args) {
        Object nothing = null;
        System.out.println("no trigger " + Child.CONSTANT + Child.TEXT + new Child[1][1].length);
        System.out.println(Child.class.getName() + " " + (nothing instanceof Child) + " " + (Child) nothing);
        System.out.println("inherited " + Child.inherited + " " + Child.method());
        System.out.println("own " + Child.own);
        System.out.println("interface field " + Implementer.PLAIN);
        System.out.println("class " + Implementer.value);
        System.out.println("subinterface " + Below.BELOW);
        System.out.println("cycle " + Ping.value + " " + Pong.value);
        System.out.println("child first " + LateChild.value + " " + EagerParent.seen);
        Written.value = note("stored value", 20);
        System.out.println("store " + Written.value);
        new Created(note("constructor argument", 0));
        Called.call(note("call argument", 0));
        int total = 0;
        for (int i = 0; i < 16000; i++) {
            if (i == 14999) {
                System.out.println("not yet");
            }
            total += lateBranch(i);
        }
        System.out.println(total);
    }
}
