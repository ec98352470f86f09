import java.util.Random;

/**
 * A spinning star cluster under softened Newtonian gravity, advanced by the leapfrog method with every pair of stars
 * interacting. The method conserves momentum and angular momentum up to rounding, and keeps the energy close to
 * where it began. Units make the gravitational constant 1. The motion is chaotic, so the output shows any departure
 * from IEEE arithmetic.
 */
public final class NBody {
    private static final int STARS = 40;
    private static final double TIME_STEP = 0.002;
    private static final double SOFTENING_SQUARED = 0.01;

    private static final class Vector {
        double x;
        double y;
        double z;

        void set(double x, double y, double z) {
            this.x = x;
            this.y = y;
            this.z = z;
        }

        void addScaled(Vector other, double scale) {
            x += other.x * scale;
            y += other.y * scale;
            z += other.z * scale;
        }

        void setDifference(Vector to, Vector from) {
            set(to.x - from.x, to.y - from.y, to.z - from.z);
        }

        double lengthSquared() {
            return x * x + y * y + z * z;
        }
    }

    private static final class Star {
        final double mass;
        final Vector position = new Vector();
        final Vector velocity = new Vector();
        final Vector acceleration = new Vector();

        Star(double mass) {
            this.mass = mass;
        }
    }

    private final Star[] stars = new Star[STARS];

    /** Scatters stars through a ball that turns about the z axis, and stops the ball from drifting. */
    private NBody(Random random) {
        double totalMass = 0;
        for (int i = 0; i < stars.length; i++) {
            Star star = new Star((0.5 + random.nextDouble()) / STARS);
            do {
                star.position.set(spread(random), spread(random), spread(random));
            } while (star.position.lengthSquared() > 1);
            star.velocity.set(0.4 * spread(random) - 0.5 * star.position.y,
                    0.4 * spread(random) + 0.5 * star.position.x, 0.4 * spread(random));
            stars[i] = star;
            totalMass += star.mass;
        }
        Vector drift = momentum();
        for (Star star : stars) {
            star.velocity.addScaled(drift, -1 / totalMass);
        }
        computeAccelerations();
    }

    private static double spread(Random random) {
        return 2 * random.nextDouble() - 1;
    }

    private void computeAccelerations() {
        for (Star star : stars) {
            star.acceleration.set(0, 0, 0);
        }
        Vector separation = new Vector();
        for (int i = 1; i < stars.length; i++) {
            Star star = stars[i];
            for (int j = 0; j < i; j++) {
                Star other = stars[j];
                separation.setDifference(other.position, star.position);
                double softened = separation.lengthSquared() + SOFTENING_SQUARED;
                double pull = 1 / (softened * Math.sqrt(softened));
                star.acceleration.addScaled(separation, other.mass * pull);
                other.acceleration.addScaled(separation, -star.mass * pull);
            }
        }
    }

    private void step() {
        for (Star star : stars) {
            star.velocity.addScaled(star.acceleration, TIME_STEP / 2);
            star.position.addScaled(star.velocity, TIME_STEP);
        }
        computeAccelerations();
        for (Star star : stars) {
            star.velocity.addScaled(star.acceleration, TIME_STEP / 2);
        }
    }

    private double kineticEnergy() {
        double energy = 0;
        for (Star star : stars) {
            energy += star.mass * star.velocity.lengthSquared() / 2;
        }
        return energy;
    }

    private double potentialEnergy() {
        double energy = 0;
        Vector separation = new Vector();
        for (int i = 1; i < stars.length; i++) {
            for (int j = 0; j < i; j++) {
                separation.setDifference(stars[j].position, stars[i].position);
                energy -= stars[i].mass * stars[j].mass / Math.sqrt(separation.lengthSquared() + SOFTENING_SQUARED);
            }
        }
        return energy;
    }

    private Vector momentum() {
        Vector total = new Vector();
        for (Star star : stars) {
            total.addScaled(star.velocity, star.mass);
        }
        return total;
    }

    /** Returns the angular momentum about the z axis. */
    private double spin() {
        double total = 0;
        for (Star star : stars) {
            total += star.mass * (star.position.x * star.velocity.y - star.position.y * star.velocity.x);
        }
        return total;
    }

    public static void main(String[] args) {
        int steps = Benchmark.size(args, "nbody", "steps", 25_000);
        NBody cluster = new NBody(new Random(5));
        double initialEnergy = cluster.kineticEnergy() + cluster.potentialEnergy();
        double initialSpin = cluster.spin();
        for (int i = 0; i < steps; i++) {
            cluster.step();
        }
        double kinetic = cluster.kineticEnergy();
        double potential = cluster.potentialEnergy();
        Benchmark.checkSmall("the momentum", Math.sqrt(cluster.momentum().lengthSquared()), 1e-10);
        Benchmark.checkSmall("the change in angular momentum", cluster.spin() - initialSpin, 1e-8);
        Benchmark.checkSmall("the relative change in energy", (kinetic + potential) / initialEnergy - 1, 1e-4);
        System.out.printf("%d stars after %d steps%n", STARS, steps);
        System.out.printf("energy %.8f, at first %.8f%n", kinetic + potential, initialEnergy);
        System.out.printf("kinetic %.8f, potential %.8f, spin %.8f%n", kinetic, potential, cluster.spin());
    }
}
