import java.util.Random;

/**
 * Two numeric kernels over arrays of doubles, on a cycle of problem sizes. The fast Fourier transform multiplies
 * polynomials with integer coefficients, and the product is checked exactly by evaluating it modulo a prime. LU
 * factorisation solves dense linear systems, and the solution is checked by its residual.
 */
public final class Kernels {
    private static final int LEVELS = 8;
    private static final long PRIME = 1_000_000_007L;

    /** A radix-2 transform of one length, which must be a power of two. */
    private static final class Fourier {
        private final int length;
        private final double[] cosines;
        private final double[] sines;

        Fourier(int length) {
            this.length = length;
            cosines = new double[length / 2];
            sines = new double[length / 2];
            for (int k = 0; k < length / 2; k++) {
                double angle = -2 * Math.PI * k / length;
                cosines[k] = Math.cos(angle);
                sines[k] = Math.sin(angle);
            }
        }

        /** Multiplies two polynomials that each have half as many coefficients as the transform has points. */
        long[] multiply(long[] first, long[] second) {
            double[] firstRe = padded(first);
            double[] firstIm = new double[length];
            double[] secondRe = padded(second);
            double[] secondIm = new double[length];
            forward(firstRe, firstIm);
            forward(secondRe, secondIm);
            for (int k = 0; k < length; k++) {
                double re = firstRe[k] * secondRe[k] - firstIm[k] * secondIm[k];
                firstIm[k] = firstRe[k] * secondIm[k] + firstIm[k] * secondRe[k];
                firstRe[k] = re;
            }
            backward(firstRe, firstIm);
            long[] product = new long[length];
            for (int k = 0; k < length; k++) {
                product[k] = Math.round(firstRe[k] / length);
            }
            return product;
        }

        private double[] padded(long[] coefficients) {
            double[] values = new double[length];
            for (int k = 0; k < coefficients.length; k++) {
                values[k] = coefficients[k];
            }
            return values;
        }

        /** Decimates in frequency, which leaves the spectrum in bit-reversed order. */
        private void forward(double[] re, double[] im) {
            for (int half = length / 2, stride = 1; half >= 1; half /= 2, stride *= 2) {
                for (int block = 0; block < length; block += 2 * half) {
                    for (int k = 0; k < half; k++) {
                        int low = block + k;
                        int high = low + half;
                        double gapRe = re[low] - re[high];
                        double gapIm = im[low] - im[high];
                        re[low] += re[high];
                        im[low] += im[high];
                        re[high] = gapRe * cosines[k * stride] - gapIm * sines[k * stride];
                        im[high] = gapIm * cosines[k * stride] + gapRe * sines[k * stride];
                    }
                }
            }
        }

        /** Undoes the forward passes in reverse, so no reordering is needed. The result is scaled by the length. */
        private void backward(double[] re, double[] im) {
            for (int half = 1, stride = length / 2; half < length; half *= 2, stride /= 2) {
                for (int block = 0; block < length; block += 2 * half) {
                    for (int k = 0; k < half; k++) {
                        int low = block + k;
                        int high = low + half;
                        double turnedRe = re[high] * cosines[k * stride] + im[high] * sines[k * stride];
                        double turnedIm = im[high] * cosines[k * stride] - re[high] * sines[k * stride];
                        re[high] = re[low] - turnedRe;
                        im[high] = im[low] - turnedIm;
                        re[low] += turnedRe;
                        im[low] += turnedIm;
                    }
                }
            }
        }
    }

    /** The factors of a square matrix with its rows permuted: L below the diagonal, and U on and above it. */
    private static final class Factorisation {
        private final double[][] rows;
        private final int[] sourceRow;
        int exchanges;

        Factorisation(double[][] matrix) {
            int order = matrix.length;
            rows = new double[order][];
            sourceRow = new int[order];
            for (int i = 0; i < order; i++) {
                rows[i] = matrix[i].clone();
                sourceRow[i] = i;
            }
            for (int column = 0; column < order; column++) {
                raisePivot(column);
                for (int i = column + 1; i < order; i++) {
                    eliminate(rows[i], rows[column], column);
                }
            }
        }

        private void raisePivot(int column) {
            int best = column;
            for (int i = column + 1; i < rows.length; i++) {
                if (Math.abs(rows[i][column]) > Math.abs(rows[best][column])) {
                    best = i;
                }
            }
            if (best != column) {
                double[] row = rows[best];
                rows[best] = rows[column];
                rows[column] = row;
                int source = sourceRow[best];
                sourceRow[best] = sourceRow[column];
                sourceRow[column] = source;
                exchanges++;
            }
        }

        private static void eliminate(double[] row, double[] pivotRow, int column) {
            double multiplier = row[column] / pivotRow[column];
            row[column] = multiplier;
            for (int j = column + 1; j < row.length; j++) {
                row[j] -= multiplier * pivotRow[j];
            }
        }

        double[] solve(double[] rightSide) {
            int order = rows.length;
            double[] x = new double[order];
            for (int i = 0; i < order; i++) {
                x[i] = rightSide[sourceRow[i]] - dot(rows[i], x, 0, i);
            }
            for (int i = order - 1; i >= 0; i--) {
                x[i] = (x[i] - dot(rows[i], x, i + 1, order)) / rows[i][i];
            }
            return x;
        }
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static long evaluate(long[] coefficients, long point) {
        long value = 0;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            value = (value * point + coefficients[k]) % PRIME;
        }
        return value;
    }

    /** Multiplies two random polynomials and returns the value of the product at a random point. */
    private static long multiplyPolynomials(Fourier fourier, Random random) {
        long[] first = new long[fourier.length / 2];
        long[] second = new long[fourier.length / 2];
        for (int k = 0; k < first.length; k++) {
            first[k] = random.nextInt(1024);
            second[k] = random.nextInt(1024);
        }
        long point = 2 + random.nextInt(1_000_000);
        long value = evaluate(fourier.multiply(first, second), point);
        Benchmark.checkEqual("the value of a product", evaluate(first, point) * evaluate(second, point) % PRIME, value);
        return value;
    }

    /** Solves a random system and returns the number of row exchanges that it took. */
    private static int solveSystem(int order, Random random) {
        double[][] matrix = new double[order][order];
        double[] rightSide = new double[order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                matrix[i][j] = random.nextFloat() - 0.5;
            }
            rightSide[i] = random.nextFloat() - 0.5;
        }
        Factorisation factors = new Factorisation(matrix);
        double[] x = factors.solve(rightSide);
        double norm = Math.sqrt(dot(x, x, 0, order));
        for (int i = 0; i < order; i++) {
            Benchmark.checkSmall("a relative residual", (dot(matrix[i], x, 0, order) - rightSide[i]) / norm, 1e-11);
        }
        return factors.exchanges;
    }

    public static void main(String[] args) {
        int rounds = Benchmark.size(args, "kernels", "rounds", 16);
        Random random = new Random(6);
        Fourier[] transforms = new Fourier[LEVELS];
        long digest = 0;
        long unknowns = 0;
        long exchanges = 0;
        for (int round = 0; round < rounds; round++) {
            int level = round % LEVELS;
            if (transforms[level] == null) {
                transforms[level] = new Fourier(512 << level);
            }
            digest = (31 * digest + multiplyPolynomials(transforms[level], random)) % PRIME;
            int order = 30 + 40 * level;
            exchanges += solveSystem(order, random);
            unknowns += order;
        }
        System.out.println("FFT: " + rounds + " products, digest " + digest);
        System.out.println("LU: " + unknowns + " unknowns, " + exchanges + " row exchanges");
    }
}
