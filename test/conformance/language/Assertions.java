// Guards assert statements under -ea, with and without a detail value.
// options: -ea
public class Assertions {
    static int checked(int value) {
        assert value != 1000;
        assert value != 1001 : value;
        assert value != 1002 : "text " + value;
        return value;
    }

    public static void main(String[] args) {
        int total = 0;
        for (int i = 0; i < 1100; i++) {
            try {
                total += checked(i);
            } catch (AssertionError e) {
                System.out.println(e);
            }
        }
        System.out.println(total);
    }
}
