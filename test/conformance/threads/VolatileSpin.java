// Guards preemption: a loop that only reads a volatile must let other threads run and must see their store, even when
// it was compiled before any second thread existed.
public class VolatileSpin {
    static volatile boolean ready;
    static int payload;
    volatile long turn;

    static int spinOnStatic(int limit) {
        int spins = 0;
        while (!ready && spins != limit) {
            spins = (spins + 1) & 0xffffff;
        }
        return payload;
    }

    void awaitTurn(long wanted) {
        while (turn != wanted) {
            continue;
        }
    }

    void play(int first) {
        for (long mine = first; mine < 10; mine += 2) {
            awaitTurn(mine << 32);
            System.out.println("turn " + mine);
            turn = (mine + 1) << 32;
        }
    }

    public static void main(String[] args) throws InterruptedException {
        for (int i = 0; i < 1000; i++) {
            spinOnStatic(20);
        }
        Workers.start(() -> {
            Thread.sleep(10);
            payload = 42;
            ready = true;
        });
        System.out.println(spinOnStatic(-1));
        VolatileSpin game = new VolatileSpin();
        Thread other = Workers.start(() -> game.play(1));
        game.play(0);
        other.join();
    }
}
