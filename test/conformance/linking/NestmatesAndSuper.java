// Guards calls that are not dispatched on the receiver: private members reached from nestmates, which javac calls with
// invokevirtual and invokeinterface, and super calls.
public class NestmatesAndSuper {
    private static long secret = 40;

    public static class Base {
        private int hidden = 1;
        final int seenByConstructor = level();

        private int identify() {
            return hidden;
        }

        public int level() {
            return 10;
        }
    }

    public static class Gap extends Base {}

    public static class Middle extends Gap {
        private int bonus = 5;

        int identify() {
            return 2;
        }

        @Override
        public int level() {
            return super.level() + 100 + bonus;
        }
    }

    interface Sealed {
        private int inside() {
            return 7;
        }
    }

    static class Open implements Sealed {
        private Open() {}

        public int inside() {
            return 8;
        }
    }

    private int count;

    class Inner {
        private long bump() {
            return ++count + secret++;
        }
    }

    public static void main(String[] args) {
        Base[] receivers = {new Base(), new Middle(), new GrandparentCaller()};
        Sealed sealed = new Open();
        Inner inner = new NestmatesAndSuper().new Inner();
        for (Base receiver : receivers) {
            System.out.println(receiver.identify() + " " + receiver.level() + " " + receiver.seenByConstructor);
        }
        for (int i = 0; i < 8000; i++) {
            Base receiver = receivers[i % receivers.length];
            receiver.hidden += i;
            Tally.add("private", receiver.identify() + sealed.inside() + inner.bump());
            Tally.add("super", receiver.level());
        }
        Tally.print();
    }
}
