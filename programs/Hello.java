/** The smallest example: greets its arguments, or the world when there are none. */
public final class Hello {
    public static void main(String[] args) {
        if (args.length == 0) {
            System.out.println("Hello, world!");
        }
        for (String name : args) {
            System.out.println("Hello, " + name + "!");
        }
    }
}
