// Declares a method named like HomeBase's package-private one, which it therefore does not override.
package away;

public class AwayChild extends home.HomeBase {
    String name() {
        return "AwayChild";
    }

    @Override
    protected String guarded() {
        return "AwayChild after " + super.guarded();
    }

    public static String callAway(AwayChild receiver) {
        return receiver.name();
    }
}
