package org.fieldsmith.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.fieldsmith.conditioning.FillPlan;
import org.fieldsmith.conditioning.Gaps;
import org.fieldsmith.conditioning.Placement;
import org.fieldsmith.conditioning.PointPlan;
import org.fieldsmith.conditioning.Points;
import org.fieldsmith.conditioning.Seams;
import org.fieldsmith.conditioning.Solving;
import org.fieldsmith.estimation.gaps.GapFit;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.io.Images;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.synthesis.Plan;

/** A hole in an image, 10,000 points in a volume, millions of known pixels, and a volume around a slice. Run it with -Xmx2g. */
public final class ConditioningSpeed {
    private ConditioningSpeed() {}

    public static void main(String[] arguments) {
        Findings findings = new Findings();
        findings.table(
                "Conditioning, in a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB",
                "Case",
                "First realisation (s)",
                "A further one (s)",
                "Constraints",
                "Steps",
                "Sweeps");
        String specimens = System.getProperty("specimens", "");
        Picture texture =
                specimens.isBlank() ? field("gamma(shape=4)", 512) : Images.open(Path.of(specimens, "gravel.png"));
        findings.require(
                fill(
                                "200x200 hole in " + (specimens.isBlank() ? "a texture" : "gravel"),
                                Seams.hole(texture, 200),
                                findings)
                        < 5,
                "the hole in under 5 s");
        findings.require(points(findings) < 30, "10,000 points in under 30 s");
        Picture large = field("normal()", 2048);
        SplittableRandom random = new SplittableRandom(1);
        Views.flatIterable(large.pixels())
                .forEach(pixel -> pixel.setReal(random.nextInt(100) == 0 ? Float.NaN : pixel.getRealFloat()));
        fill("2048x2048, 1% missing at random", Gaps.of(large), findings);
        Gaps slice = Gaps.of(
                Picture.of(Plan.of(FieldModel.of("binary(fraction=0.3)", "exponential(length=6)"), Grid.of(200, 200))
                        .sample(1, 0)));
        fill("200x200x64 around a binary slice", slice.placedIn(Grid.of(200, 200, 64), 0, 0, 32), findings);
        findings.finish();
    }

    private static Picture field(String marginal, int side) {
        return Picture.of(Plan.of(FieldModel.of(marginal, "exponential(length=6)"), Grid.of(side, side))
                .sample(1, 0));
    }

    private static double fill(String name, Gaps gaps, Findings findings) {
        long start = System.nanoTime();
        FillPlan plan = GapFit.of(gaps).plan();
        return time(name, start, index -> plan.sample(1, index), plan::solving, findings);
    }

    private static double points(Findings findings) {
        FieldModel model = FieldModel.of("lognormal(mu=0,sigma=1)", "exponential(length=12)");
        Grid grid = Grid.of(256, 256, 256);
        Img<FloatType> truth = Plan.of(model, grid).sampleFloats(9, 0);
        int[] pixels = new SplittableRandom(1)
                .ints(0, 1 << 24)
                .distinct()
                .limit(10_000)
                .toArray();
        Points points = Points.of(
                Arrays.stream(pixels)
                        .mapToDouble(
                                i -> truth.getAt(i & 255, i >> 8 & 255, i >> 16).getRealDouble())
                        .toArray(),
                IntStream.of(0, 8, 16)
                        .mapToObj(shift -> Arrays.stream(pixels)
                                .mapToDouble(i -> i >> shift & 255)
                                .toArray())
                        .toArray(double[][]::new));
        long start = System.nanoTime();
        PointPlan plan = PointPlan.of(model, Placement.of(grid), points);
        return time("10,000 points on 256x256x256", start, index -> plan.sample(1, index), plan::solving, findings);
    }

    private static double time(
            String name, long start, IntConsumer sample, Supplier<Solving> solving, Findings findings) {
        sample.accept(0);
        long first = System.nanoTime();
        sample.accept(1);
        findings.row(
                name,
                (first - start) / 1e9,
                (System.nanoTime() - first) / 1e9,
                solving.get().constraints(),
                solving.get().steps(),
                solving.get().sweeps());
        return (first - start) / 1e9;
    }
}
