// Guards the collector's view of a slot that a subroutine does not touch, and whose type depends on the caller. A
// reference there must be updated, and a number that looks like an address must not be.
// options: -Xmx16m -Xmn1m
public class SubroutineSlots {
    static int[] box(int value) {
        return new int[] {value};
    }

    static int addressLike(int value) {
        return (value + 1) * 0x40008;
    }

    static void report(int[] box) {
        Tally.add("held by the outer subroutine", box[0]);
    }

    public static void main(String[] args) {
        // The first call of this size is still interpreted, so its loop is entered by on-stack replacement.
        System.out.println(SubroutineSlotCode.run(0, 4000));
        for (int i = 0; i < 1500; i++) {
            Tally.add("by caller", SubroutineSlotCode.run(i % 6, 1 + i % 5));
            Tally.add("overwritten", SubroutineSlotCode.overwritten(i));
        }
        Tally.print();
        for (int kind = 0; kind < 6; kind++) {
            System.out.println(SubroutineSlotCode.run(kind, 300));
        }
    }
}
