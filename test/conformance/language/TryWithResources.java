// Guards try-with-resources: the order of closing, null resources and suppressed exceptions, for every combination of
// failures.
public class TryWithResources {
    static class Resource implements AutoCloseable {
        final StringBuilder log;
        final String name;
        final boolean failsToClose;

        Resource(StringBuilder log, String name, boolean failsToOpen, boolean failsToClose) {
            if (failsToOpen) {
                throw new IllegalStateException(name);
            }
            this.log = log;
            this.name = name;
            this.failsToClose = failsToClose;
        }

        @Override
        public void close() throws Exception {
            log.append(" close ").append(name);
            if (failsToClose) {
                throw new Exception(name);
            }
        }
    }

    static String run(int failures) {
        StringBuilder log = new StringBuilder();
        try (Resource outer = new Resource(log, "outer", false, (failures & 1) != 0);
                Resource absent = null;
                Resource inner = new Resource(log, "inner", (failures & 8) != 0, (failures & 2) != 0)) {
            if ((failures & 4) != 0) {
                throw new RuntimeException("body");
            }
            log.append(" body");
        } catch (Exception e) {
            log.append(" caught ").append(e.getMessage());
            for (Throwable suppressed : e.getSuppressed()) {
                log.append(" suppressed ").append(suppressed.getMessage());
            }
        } finally {
            log.append(" finally");
        }
        return log.toString();
    }

    public static void main(String[] args) {
        for (int i = 0; i < 600; i++) {
            Tally.add("log", run(i % 16));
        }
        Tally.print();
        for (int failures = 0; failures < 16; failures++) {
            System.out.println(failures + ":" + run(failures));
        }
    }
}
