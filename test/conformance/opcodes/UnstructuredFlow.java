// Guards irreducible loops, loops with operands on the stack and loops through a handler. Each is run once for long
// enough to be entered by on-stack replacement, then often enough to be compiled whole.
public class UnstructuredFlow {
    static void all(int count, Throwable token) {
        Tally.add("two entries", FlowCode.twoEntries(count));
        Tally.add("triangle", FlowCode.triangle(count));
        Tally.add("stacked", FlowCode.stackedLoop(new int[] {count}, count));
        Tally.add("swapping", FlowCode.swappingLoop(count));
        Tally.add("handler", FlowCode.handlerLoop(token, count));
        Tally.add("late constructor", FlowCode.lateConstructor(count % 2).toString());
    }

    public static void main(String[] args) {
        Throwable token = new Throwable();
        all(12001, token);
        Tally.print();
        for (int i = 0; i < 1200; i++) {
            all(i % 9, token);
        }
        Tally.print();
    }
}
