// Guards every load, store and constant instruction in its short, plain and wide encodings, with goto_w, jsr_w, nop and
// a slot that is reused for each type.
public class LocalSlots {
    static void constant(int value) {
        Tally.add("int constants", value);
    }

    static void constant(long value) {
        Tally.add("long constants", value);
    }

    static void constant(float value) {
        Tally.add("float constants", value);
    }

    static void constant(double value) {
        Tally.add("double constants", value);
    }

    static void constant(Object value) {
        Tally.add("reference constants", (String) value);
    }

    public static void main(String[] args) {
        for (int i = 0; i < 800; i++) {
            Tally.add("int walk", SlotCode.intWalk(i));
            Tally.add("long walk", SlotCode.longWalk(i * 0x7fffffffL));
            Tally.add("float walk", SlotCode.floatWalk(i * 0.3f));
            Tally.add("double walk", SlotCode.doubleWalk(i * 0.7));
            for (Object value : SlotCode.rotate("a", "b", "c", "d")) {
                Tally.add("reference walk", (String) value);
            }
            Tally.add("iinc", SlotCode.increments(Integer.MAX_VALUE - i * 100));
            Tally.add("wide jumps", SlotCode.wideJumps(i));
            Tally.add("reuse", SlotCode.reuse(i));
            SlotCode.constants();
        }
        Tally.print();
    }
}
