import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Programs for the leak profiler. The first argument names one. */
public class Leak {
    static final List<Object> LOG = new ArrayList<>();
    static final List<int[]> TABLE = new ArrayList<>();
    static Object garbage;
    static int sink;

    public static void main(String[] args) {
        if (args[0].equals("random")) {
            random();
            return;
        }
        for (int round = 0; round < 1500; round++) {
            leakingSite(args[0].equals("fixed"));
            TABLE.add(new int[200]); // swept
            garbage = new byte[1000];
            if (round % 10 == 0) {
                sweep();
            }
        }
    }

    static void leakingSite(boolean isFixed) {
        LOG.add(new long[32]); // leak
        if (isFixed && LOG.size() == 100) {
            LOG.clear();
        }
    }

    static void sweep() {
        for (int[] row : TABLE) {
            sink += row[0];
        }
    }

    /** Uses some objects far more often than others, in each of the ways that count. */
    static void random() {
        Random random = new Random(1);
        int[][] cells = new int[300][];
        for (int step = 0; step < 20_000; step++) {
            int index = random.nextInt(1 + random.nextInt(cells.length));
            int[] cell = cells[index];
            switch (cell == null ? 0 : random.nextInt(6)) {
                case 0 -> cells[index] = new int[8];
                case 1 -> cell[1]++;
                case 2 -> sink += cell.length;
                case 3 -> System.arraycopy(cell, 0, cell, 1, 2);
                case 4 -> {
                    synchronized (cell) {
                        sink++;
                    }
                }
                default -> garbage = new byte[100];
            }
        }
    }
}
