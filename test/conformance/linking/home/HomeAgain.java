// Overrides HomeBase.name from its own package, past a superclass elsewhere whose method of that name is unrelated.
package home;

public class HomeAgain extends away.AwayChild {
    @Override
    String name() {
        return "HomeAgain";
    }
}
