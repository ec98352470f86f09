// Guards tableswitch and lookupswitch: keys at the ends of the int range, every padding, empty and single-entry tables,
// holes, fall-through and backward targets.
public class Switches {
    static int dense(int key) {
        int result = 0;
        switch (key) {
            case -2:
                result += 1;
            case -1:
                result += 10;
                break;
            case 1:
            case 2:
                result += 100;
            default:
                result += 1000;
            case 3:
                result += 10000;
        }
        return result;
    }

    static int sparse(int key) {
        return switch (key) {
            case Integer.MIN_VALUE -> 1;
            case -129 -> 2;
            case 0 -> 3;
            case 31, 32, 33 -> 4;
            case 65536 -> 5;
            case 0x40000000 -> 6;
            case Integer.MAX_VALUE -> 7;
            default -> 8;
        };
    }

    static void all(int key) {
        Tally.add("dense", dense(key));
        Tally.add("sparse", sparse(key));
        Tally.add("lowest table", SwitchCode.lowestTable(key));
        Tally.add("highest table", SwitchCode.highestTable(key));
        Tally.add("alignments", SwitchCode.alignments(key));
        Tally.add("backwards", SwitchCode.backwards(key));
        Tally.add("constant key", dense(2) + sparse(Integer.MAX_VALUE));
    }

    public static void main(String[] args) {
        for (int round = 0; round < 20; round++) {
            for (int key : EdgeValues.INTS) {
                all(key - 1);
                all(key + 1);
                all(key);
            }
        }
        Tally.print();
    }
}
