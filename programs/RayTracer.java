import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * A recursive ray tracer with shadows, mirrors and a hierarchy of bounding spheres, written with immutable vectors.
 * The scene is symmetric about the plane x = 0, so the picture must equal its own mirror image. A sample of rays is
 * also traced without the hierarchy, and each hit must lie on the surface that reported it.
 */
public final class RayTracer {
    private static final int MAX_BOUNCES = 4;
    private static final int AUDIT_INTERVAL = 61;
    private static final double EPSILON = 1e-6;
    private static final Vector EYE = new Vector(0, 3, -5);
    private static final Vector LAMP = new Vector(0, 12, -3);
    private static final Vector UP = new Vector(0, 1, 0);

    /** A point, a direction or a colour. */
    private record Vector(double x, double y, double z) {
        Vector plus(Vector other) {
            return new Vector(x + other.x, y + other.y, z + other.z);
        }

        Vector minus(Vector other) {
            return new Vector(x - other.x, y - other.y, z - other.z);
        }

        Vector times(double scale) {
            return new Vector(x * scale, y * scale, z * scale);
        }

        double dot(Vector other) {
            return x * other.x + y * other.y + z * other.z;
        }

        double length() {
            return Math.sqrt(dot(this));
        }

        Vector unit() {
            return times(1 / length());
        }
    }

    private record Ray(Vector origin, Vector direction) {
        Vector at(double distance) {
            return origin.plus(direction.times(distance));
        }
    }

    private interface Pigment {
        Vector colourAt(Vector point);
    }

    private record Material(Pigment pigment, double shine) {}

    private record Hit(double distance, Surface surface) {}

    private interface Shape {
        /** Returns the ray's first hit that is nearer than the limit, or null. */
        Hit intersect(Ray ray, double limit);
    }

    private interface Surface extends Shape {
        Material material();

        Vector normalAt(Vector point);

        double distanceTo(Vector point);

        default Hit hitWithin(double distance, double limit) {
            return distance > EPSILON && distance < limit ? new Hit(distance, this) : null;
        }
    }

    private record Ball(Vector centre, double radius, Material material) implements Surface {
        @Override
        public Hit intersect(Ray ray, double limit) {
            Vector toCentre = centre.minus(ray.origin());
            double along = toCentre.dot(ray.direction());
            double halfChordSquared = radius * radius - toCentre.dot(toCentre) + along * along;
            return halfChordSquared < 0 ? null : hitWithin(along - Math.sqrt(halfChordSquared), limit);
        }

        @Override
        public Vector normalAt(Vector point) {
            return point.minus(centre).unit();
        }

        @Override
        public double distanceTo(Vector point) {
            return point.minus(centre).length() - radius;
        }
    }

    private record Floor(Material material) implements Surface {
        @Override
        public Hit intersect(Ray ray, double limit) {
            return hitWithin(-ray.origin().y() / ray.direction().y(), limit);
        }

        @Override
        public Vector normalAt(Vector point) {
            return UP;
        }

        @Override
        public double distanceTo(Vector point) {
            return point.y();
        }
    }

    private record Group(List<Shape> members) implements Shape {
        @Override
        public Hit intersect(Ray ray, double limit) {
            Hit nearest = null;
            for (Shape member : members) {
                Hit hit = member.intersect(ray, nearest == null ? limit : nearest.distance());
                if (hit != null) {
                    nearest = hit;
                }
            }
            return nearest;
        }
    }

    private record Bounded(Vector centre, double radius, Shape contents) implements Shape {
        @Override
        public Hit intersect(Ray ray, double limit) {
            Vector toCentre = centre.minus(ray.origin());
            double along = toCentre.dot(ray.direction());
            boolean misses = along + radius < 0 || along - radius > limit
                    || toCentre.dot(toCentre) - along * along > radius * radius;
            return misses ? null : contents.intersect(ray, limit);
        }
    }

    /** Builds the hierarchy by halving the balls across and in depth by turns. */
    private static Shape enclose(List<Ball> balls, boolean across) {
        if (balls.size() == 1) {
            return balls.get(0);
        }
        Vector centre = new Vector(0, 0, 0);
        for (Ball ball : balls) {
            centre = centre.plus(ball.centre().times(1.0 / balls.size()));
        }
        double radius = 0;
        for (Ball ball : balls) {
            radius = Math.max(radius, ball.centre().minus(centre).length() + ball.radius() + EPSILON);
        }
        List<Ball> sorted = new ArrayList<>(balls);
        sorted.sort(Comparator.comparingDouble(ball -> across ? ball.centre().x() : ball.centre().z()));
        int half = sorted.size() / 2;
        Shape near = enclose(sorted.subList(0, half), !across);
        Shape far = enclose(sorted.subList(half, sorted.size()), !across);
        return new Bounded(centre, radius, new Group(List.of(near, far)));
    }

    private final Shape scene;
    private final Shape sceneWithoutHierarchy;
    private long rays;

    private RayTracer(Random random) {
        List<Ball> balls = new ArrayList<>();
        for (int row = 0; row < 8; row++) {
            for (int column = 0; column < 4; column++) {
                Vector colour = new Vector(random.nextDouble(), random.nextDouble(), random.nextDouble());
                Material material = new Material(point -> colour, random.nextBoolean() ? 0.6 : 0);
                double radius = 0.3 + 0.4 * random.nextDouble();
                Vector centre = new Vector(0.75 + 1.5 * column, radius + random.nextDouble(), 1.5 * row);
                balls.add(new Ball(centre, radius, material));
                balls.add(new Ball(new Vector(-centre.x(), centre.y(), centre.z()), radius, material));
            }
        }
        Floor floor = new Floor(new Material(RayTracer::tileColour, 0.2));
        scene = new Group(List.of(floor, enclose(balls, true)));
        List<Shape> everything = new ArrayList<>(balls);
        everything.add(floor);
        sceneWithoutHierarchy = new Group(everything);
    }

    private static Vector tileColour(Vector point) {
        long tile = Math.round(Math.abs(point.x())) + Math.round(point.z());
        return tile % 2 == 0 ? new Vector(0.9, 0.9, 0.8) : new Vector(0.2, 0.3, 0.3);
    }

    private Hit cast(Ray ray, double limit) {
        Hit hit = scene.intersect(ray, limit);
        if (rays++ % AUDIT_INTERVAL == 0) {
            Hit expected = sceneWithoutHierarchy.intersect(ray, limit);
            Benchmark.check(hit == null ? expected == null : hit.equals(expected), "the hierarchy changed a hit");
            if (hit != null) {
                double gap = hit.surface().distanceTo(ray.at(hit.distance()));
                Benchmark.checkSmall("the distance from a hit to its surface", gap, EPSILON);
            }
        }
        return hit;
    }

    private Vector trace(Ray ray, int bounces) {
        Hit hit = cast(ray, 1000);
        if (hit == null) {
            return new Vector(0.5, 0.7, 1).times(1 - 0.5 * Math.abs(ray.direction().y()));
        }
        Vector point = ray.at(hit.distance());
        Vector normal = hit.surface().normalAt(point);
        Material material = hit.surface().material();
        Vector colour = material.pigment().colourAt(point).times(0.15 + 0.85 * lamplight(point, normal));
        if (material.shine() == 0 || bounces == MAX_BOUNCES) {
            return colour;
        }
        Vector mirrored = ray.direction().minus(normal.times(2 * ray.direction().dot(normal)));
        Vector reflection = trace(new Ray(point, mirrored.unit()), bounces + 1);
        return colour.times(1 - material.shine()).plus(reflection.times(material.shine()));
    }

    private double lamplight(Vector point, Vector normal) {
        Vector toLamp = LAMP.minus(point);
        Ray ray = new Ray(point, toLamp.unit());
        double facing = normal.dot(ray.direction());
        return facing > 0 && cast(ray, toLamp.length()) == null ? facing : 0;
    }

    private static int channel(double intensity) {
        return (int) (255 * Math.sqrt(intensity));
    }

    private int[][] render(int side) {
        int[][] picture = new int[side][side];
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                double across = (2.0 * column + 1 - side) / side;
                double down = (2.0 * row + 1 - side) / side;
                Vector colour = trace(new Ray(EYE, new Vector(across, -0.5 - down, 1.5).unit()), 0);
                picture[row][column] = channel(colour.x()) << 16 | channel(colour.y()) << 8 | channel(colour.z());
            }
        }
        return picture;
    }

    public static void main(String[] args) {
        int pixels = Benchmark.size(args, "raytracer", "pixels", 25_000);
        // An even side keeps rays out of the plane of symmetry.
        int side = 2 * (int) Math.ceil(Math.sqrt(pixels) / 2);
        RayTracer tracer = new RayTracer(new Random(11));
        int digest = 0;
        long green = 0;
        for (int[] row : tracer.render(side)) {
            for (int column = 0; column < side; column++) {
                Benchmark.checkEqual("the mirror image of a pixel", row[column], row[side - 1 - column]);
                digest = 31 * digest + row[column];
                green += (row[column] >> 8) & 0xff;
            }
        }
        System.out.println(side + " by " + side + " pixels, " + tracer.rays + " rays");
        System.out.printf("mean green %.3f, digest %s%n", (double) green / side / side, Integer.toHexString(digest));
    }
}
