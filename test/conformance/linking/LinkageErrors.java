// Guards the error for each way a symbolic reference can fail. Resolution is lazy: the error is thrown when the
// instruction runs, every time it runs, and never from a path that is not taken.
public class LinkageErrors {
    public interface Service {
        void serve();
    }

    public abstract static class Abstract {
        public abstract void missing();
    }

    public static class Target {
        public static final Object CONSTANT = new Object();
        public static int shared;
        public final int fixed = shared;
        public int own;
        private static int secret;
        public static void staticMethod() {}

        public void instanceMethod() {}

        private static void secretMethod() {}
    }

    static native void unbound();

    static String outcome(Runnable action) {
        try {
            action.run();
            return "succeeded";
        } catch (LinkageError e) {
            return e.getClass().getName();
        }
    }

    static void attempt(String name, Runnable action) {
        System.out.println(name + ": " + outcome(action) + ", then " + outcome(action));
    }

    public static void main(String[] args) {
        attempt("absent field", () -> BrokenLinks.absentField());
        attempt("field of wrong type", () -> BrokenLinks.fieldOfWrongType());
        attempt("absent field of null", () -> BrokenLinks.absentFieldOfNull());
        attempt("absent method", () -> BrokenLinks.absentMethod());
        attempt("absent constructor", () -> BrokenLinks.absentConstructor());
        attempt("absent interface method", () -> BrokenLinks.absentInterfaceMethod());
        attempt("private field", () -> BrokenLinks.privateField());
        attempt("private method", () -> BrokenLinks.privateMethod());
        attempt("package field", () -> BrokenLinks.packageField());
        attempt("protected field", () -> BrokenLinks.protectedField());
        attempt("package class", () -> BrokenLinks.packageClass());
        attempt("store to final static", () -> BrokenLinks.storeToFinalStatic());
        attempt("store to final field", () -> BrokenLinks.storeToFinalField());
        attempt("instance field as static", () -> BrokenLinks.instanceFieldAsStatic());
        attempt("static field as instance", () -> BrokenLinks.staticFieldAsInstance());
        attempt("instance method as static", () -> BrokenLinks.instanceMethodAsStatic());
        attempt("static method as virtual", () -> BrokenLinks.staticMethodAsVirtual());
        attempt("class as interface", () -> BrokenLinks.classAsInterface());
        attempt("interface as class", () -> BrokenLinks.interfaceAsClass());
        attempt("receiver lacks interface", () -> BrokenLinks.receiverLacksInterface());
        attempt("abstract method", () -> BrokenLinks.abstractMethod());
        attempt("implementation not public", () -> BrokenLinks.implementationNotPublic());
        attempt("new abstract", () -> BrokenLinks.newAbstract());
        attempt("new interface", () -> BrokenLinks.newInterface());
        attempt("new absent", () -> BrokenLinks.newAbsent());
        attempt("array of absent", () -> BrokenLinks.arrayOfAbsent());
        attempt("cast to absent", () -> BrokenLinks.castToAbsent());
        attempt("cast null to absent", () -> BrokenLinks.castNullToAbsent());
        attempt("superclass is interface", () -> BrokenLinks.superclassIsInterface());
        attempt("interface is class", () -> BrokenLinks.interfaceIsClass());
        attempt("superclass is absent", () -> BrokenLinks.superclassIsAbsent());
        attempt("superclass is itself", () -> BrokenLinks.superclassIsItself());
        attempt("native without a body", () -> unbound());
        for (int i = 0; i < 2000; i++) {
            try {
                Tally.add("sound path", BrokenLinks.brokenOnlyAtZero(i < 1000 ? 1 : i % 4));
            } catch (NoSuchFieldError e) {
                Tally.add("broken path", i);
            }
        }
        Tally.print();
    }
}
