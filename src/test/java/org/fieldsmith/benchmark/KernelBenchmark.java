package org.fieldsmith.benchmark;

import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fieldsmith.fourier.HalfSpectrum;
import org.fieldsmith.fourier.Hartley;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.synthesis.spectral.Noise;
import org.jtransforms.fft.FloatFFT_3D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Our two hand-written kernels beside the libraries that they stand in for, on one thread. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
public class KernelBenchmark {
    private static final Shape CUBE = new Shape(256, 256, 256);

    private final Execution oneThread = Execution.allCores().withThreads(1);
    private final Volume planes = Volume.zeros(CUBE, oneThread);
    private final float[] flat = new float[(int) CUBE.points()];
    private final float[] re = new float[256];
    private final float[] im = new float[256];
    private final Noise noise = new Noise(1, 0, 0);
    private FloatFFT_3D library;

    public KernelBenchmark() {}

    @Setup
    public void prepare() {
        ConcurrencyUtils.setNumberOfThreads(1);
        library = new FloatFFT_3D(256, 256, 256);
    }

    @Benchmark
    public Volume lanes() {
        Hartley.transform(planes, oneThread);
        return planes;
    }

    @Benchmark
    public float[] jTransforms() {
        library.realForward(flat);
        return flat;
    }

    @Benchmark
    public float[] tabulatedNoise() {
        for (int line = 0; line < CUBE.rows() / 2; line++) {
            noise.fill(HalfSpectrum.of(CUBE), line % 256, 0, line / 256, re.length, re, im);
        }
        return re;
    }

    @Benchmark
    public float[] ziggurat() {
        ZigguratSampler.NormalizedGaussian gaussian =
                ZigguratSampler.NormalizedGaussian.of(new XoShiRo256PlusPlus(1, 2, 3, 4));
        for (int line = 0; line < CUBE.rows() / 2; line++) {
            for (int i = 0; i < re.length; i++) {
                re[i] = (float) gaussian.sample();
                im[i] = (float) gaussian.sample();
            }
        }
        return re;
    }
}
