// The root of a hierarchy that crosses packages, for PackageOverriding and LinkageErrors.
package home;

public class HomeBase {
    int packageField;
    protected static int protectedStatic;

    String name() {
        return "HomeBase";
    }

    protected String guarded() {
        return "HomeBase.guarded";
    }

    public static String call(HomeBase receiver) {
        return receiver.name();
    }

    public static String callGuarded(HomeBase receiver) {
        return receiver.guarded();
    }

    /** Makes the method public, so that other packages can override HomeBase.name through it. */
    public static class Opened extends HomeBase {
        @Override
        public String name() {
            return "Opened";
        }
    }

    static class Hidden {
        public static int value;
    }
}
