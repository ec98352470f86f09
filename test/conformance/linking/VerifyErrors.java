// Guards memory safety: a class that could forge a reference or misuse an object is rejected before any of its code
// runs, and the program can catch the error and go on.
public class VerifyErrors {
    public static class Victim {
        public Object field;
    }

    static void attempt(String name, Runnable action) {
        for (int round = 0; round < 2; round++) {
            try {
                action.run();
                System.out.println(name + " ran");
            } catch (LinkageError e) {
                // Only the first failure has a specified class.
                System.out.println(name + ": " + (round == 0 ? e.getClass().getName() : "rejected again"));
            }
        }
    }

    public static void main(String[] args) {
        attempt("int as reference", () -> UnverifiableIntAsReference.run());
        attempt("reference as int", () -> UnverifiableReferenceAsInt.run());
        attempt("foreign field", () -> UnverifiableForeignField.run());
        attempt("wrong array", () -> UnverifiableWrongArray.run());
        attempt("split long", () -> UnverifiableSplitLong.run());
        attempt("merged slot", () -> UnverifiableMergedSlot.run());
        attempt("handler slot", () -> UnverifiableHandlerSlot.run());
        attempt("uninitialised", () -> UnverifiableUninitialised.run());
        attempt("stack underflow", () -> UnverifiableStackUnderflow.run());
        attempt("growing stack", () -> UnverifiableGrowingStack.run());
        attempt("falls off end", () -> UnverifiableFallsOffEnd.run());
        attempt("forged return", () -> UnverifiableForgedReturn.run());
        attempt("throws string", () -> UnverifiableThrowsString.run());
    }
}
