// Guards call sites that are compiled for the receivers seen so far and then meet others: a second class, a subclass of
// the profiled one, many classes, and null.
public class ReceiverProfiles {
    interface Shape {
        int area(int scale);
    }

    interface Sided {
        int sides();
    }

    static class Square implements Shape, Sided {
        int side = 3;

        @Override
        public int area(int scale) {
            return side * side * scale;
        }

        @Override
        public int sides() {
            return 4;
        }
    }

    static class Inheriting extends Square {}

    static class Growing extends Square {
        @Override
        public int area(int scale) {
            side = side % 9 + 1;
            return super.area(scale) + 1;
        }
    }

    static class Triangle extends Square implements Sided {
        @Override
        public int area(int scale) {
            return super.area(scale) / 2;
        }

        @Override
        public int sides() {
            return 3;
        }
    }

    static int virtualCall(Square square, int scale) {
        return square.side + square.area(scale) * square.side;
    }

    static int interfaceCall(Shape shape, int scale) {
        return scale + shape.area(scale) + (shape instanceof Sided sided ? sided.sides() : 0);
    }

    static int hash(Object object) {
        return object.hashCode();
    }

    public static void main(String[] args) {
        Square[] squares = {new Square(), new Growing(), new Inheriting(), new Triangle()};
        Shape[] shapes = {squares[0], squares[1], scale -> -scale, squares[3]};
        Object[] hashed = {"text", 5, 6L << 32, 'c'};
        for (int kinds = 1; kinds <= squares.length; kinds++) {
            for (int i = 0; i < 2000; i++) {
                Tally.add("virtual", virtualCall(squares[i % kinds], i));
                Tally.add("interface", interfaceCall(shapes[i % kinds], i));
                Tally.add("method of Object", hash(hashed[i % kinds]));
            }
            try {
                virtualCall(null, 0);
            } catch (NullPointerException e) {
                Tally.add("null virtual", kinds);
            }
            try {
                interfaceCall(null, 0);
            } catch (NullPointerException e) {
                Tally.add("null interface", kinds);
            }
        }
        Tally.print();
    }
}
