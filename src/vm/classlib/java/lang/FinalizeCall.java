package java.lang;

/** Lets java.lang.ref call Object's protected finalize method, which only this package can do for any object. */
public final class FinalizeCall {
    private FinalizeCall() {}

    public static void invoke(Object object) throws Throwable {
        object.finalize();
    }
}
