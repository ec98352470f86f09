// Guards jsr and ret: nested subroutines, a return through two levels, leaving by a jump or an exception, and on-stack
// replacement inside a subroutine.
public class Subroutines {
    public static void main(String[] args) {
        int[] cells = {0, 10, 20};
        for (int i = 0; i < 1500; i++) {
            Tally.add("nested", SubroutineCode.nested(i));
            Tally.add("multi-level", SubroutineCode.multiLevel(i));
            Tally.add("left by jump", SubroutineCode.leftByJump(i));
            Tally.add("left by exception", SubroutineCode.leftByException(i % 7));
            Tally.add("caught inside", SubroutineCode.caughtInside(i % 5));
            try {
                Tally.add("finally", SubroutineCode.tryFinally(cells, i % 4));
            } catch (ArrayIndexOutOfBoundsException e) {
                Tally.add("finally rethrows", cells[0]);
            }
            Tally.add("with operands", SubroutineCode.withOperands(i));
            Tally.add("never returns", SubroutineCode.neverReturns(i % 3));
        }
        Tally.add("long loop", SubroutineCode.longLoop(20000));
        Tally.print();
    }
}
