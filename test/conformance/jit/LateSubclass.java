// Guards devirtualisation by class hierarchy. A class that overrides the only implementation is loaded while a compiled
// loop runs: from the loop itself, from beneath an inlined callee, and from another thread.
public class LateSubclass {
    static class First {
        int value() {
            return 1;
        }
    }

    static class Second {
        int value() {
            return 2;
        }
    }

    static class Third {
        int value() {
            return 3;
        }
    }

    interface Source {
        int value();
    }

    static class OnlySource implements Source {
        @Override
        public int value() {
            return 4;
        }
    }

    /** The factories return Object, so that verifying them does not load the subclasses early. */
    static class Late {
        static Object first() {
            return new First() {
                @Override
                int value() {
                    return 100;
                }
            };
        }

        static Object second() {
            return new Second() {
                @Override
                int value() {
                    return 200;
                }
            };
        }

        static Object third() {
            return new Third() {
                @Override
                int value() {
                    return 300;
                }
            };
        }

        static Object source() {
            Source lambda = () -> 400;
            return lambda;
        }
    }

    static Second second = new Second();
    static volatile Third third = new Third();
    static volatile boolean hot;

    static int fromTheLoop() {
        First receiver = new First();
        int total = 0;
        for (int i = 0; i < 20000; i++) {
            if (i == 15000) {
                receiver = (First) Late.first();
            }
            total += receiver.value();
        }
        return total;
    }

    static int replaceIf(boolean now) {
        if (now) {
            second = (Second) Late.second();
        }
        return 0;
    }

    /** Several activations of this method are on the stack when its assumption fails. */
    static int fromBeneath(int depth, boolean replace) {
        int below = depth == 0 ? replaceIf(replace) : fromBeneath(depth - 1, replace);
        return below + second.value();
    }

    static int fromAnotherThread() {
        int spins = 0;
        while (true) {
            int value = third.value();
            if (value != 3) {
                return value;
            }
            if (++spins == 20000) {
                hot = true;
            }
        }
    }

    static int read(Source source) {
        return source.value();
    }

    public static void main(String[] args) {
        System.out.println(fromTheLoop());
        for (int i = 0; i < 2000; i++) {
            Tally.add("from beneath", fromBeneath(5, i == 1500));
        }
        Source source = new OnlySource();
        for (int i = 0; i < 3000; i++) {
            if (i == 2000) {
                source = (Source) Late.source();
            }
            Tally.add("second implementation", read(source));
        }
        Tally.print();
        Workers.start(() -> {
            while (!hot) {
                Thread.sleep(1);
            }
            third = (Third) Late.third();
        });
        System.out.println(fromAnotherThread());
    }
}
