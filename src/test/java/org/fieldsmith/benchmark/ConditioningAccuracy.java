package org.fieldsmith.benchmark;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fieldsmith.conditioning.EnsembleMaps;
import org.fieldsmith.conditioning.Gaps;
import org.fieldsmith.conditioning.Placement;
import org.fieldsmith.conditioning.PointPlan;
import org.fieldsmith.conditioning.Points;
import org.fieldsmith.conditioning.Seams;
import org.fieldsmith.estimation.gaps.GapFit;
import org.fieldsmith.estimation.points.PointFit;
import org.fieldsmith.expression.Table;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.io.Images;
import org.fieldsmith.io.Tables;
import org.fieldsmith.testing.Specimens;

/** How often intervals cover Walker Lake's true field, and the seams of filled specimens. It needs -Dspecimens=FOLDER. */
public final class ConditioningAccuracy {
    private static final int REALISATIONS = 200;

    private static final double SEAMLESS = 1.2;

    private ConditioningAccuracy() {}

    public static void main(String[] arguments) {
        Findings findings = new Findings();
        walkerLake(findings);
        findings.table(
                "Mean steps over those between known pixels, in 5 realisations",
                "Image",
                "Gaps",
                "Across the edge",
                "Inside",
                "Known, at the rim");
        Gaps own = Gaps.of(Images.open(Specimens.path("wli-height-gaps.tif")));
        Seams pits = seams("wli-height-gaps.tif", "Its own", own, findings);
        findings.require(pits.across() < SEAMLESS * pits.rim(), "steps like those at the rim of the pits");
        for (String name : List.of(
                "wli-height-gaps.tif", "gravel.png", "sofc-anode-2d.tif", "sand-355um-rgb.tif", "grooved-height.tif")) {
            Picture image = Images.open(Specimens.path(name));
            Seams one = seams(name, "200x200", Seams.hole(image, 200), findings);
            findings.require(!name.equals("gravel.png") || one.across() < SEAMLESS * one.usual(), "no seam in gravel");
            seams(name, "32x32 in each 128x128", Seams.holes(image, 32, 128), findings);
        }
        findings.table("The interferometer's own gaps", "The least step across the edge that any filling has");
        findings.row(Seams.leastAcross(own) / pits.usual());
        findings.finish();
    }

    private static Seams seams(String name, String kind, Gaps gaps, Findings findings) {
        Seams seams = Seams.of(gaps, GapFit.of(gaps).plan(), 5);
        findings.row(
                name,
                kind,
                seams.across() / seams.usual(),
                seams.inside() / seams.usual(),
                seams.rim() / seams.usual());
        return seams;
    }

    private static void walkerLake(Findings findings) {
        Table samples = Tables.read(Specimens.path("walker-lake.csv"));
        Points points = Points.of(samples.numbers(2), samples.numbers(0), samples.numbers(1));
        Table truth = Tables.read(Specimens.path("walker-lake-exhaustive.csv"));
        double[][] columns = IntStream.range(0, 3).mapToObj(truth::numbers).toArray(double[][]::new);
        PointPlan plan =
                PointPlan.of(PointFit.of(points).model(), new Placement(Grid.of(260, 300), 1, 1, 0, false), points);
        EnsembleMaps maps = new EnsembleMaps(plan, List.of(0.05, 0.95, 0.25, 0.75), List.of(), Execution.allCores());
        IntStream.range(0, REALISATIONS).forEach(index -> maps.add(1, index));
        Function<Picture, double[]> atTruth = map -> IntStream.range(0, columns[0].length)
                .mapToDouble(i -> map.pixels()
                        .getAt((int) columns[0][i] - 1, (int) columns[1][i] - 1)
                        .getRealDouble())
                .toArray();
        Picture quantiles = maps.quantiles();
        double[] coverage = IntStream.of(0, 2)
                .mapToDouble(channel -> {
                    double[] low = atTruth.apply(quantiles.channel(channel));
                    double[] high = atTruth.apply(quantiles.channel(channel + 1));
                    return IntStream.range(0, low.length)
                                    .filter(i -> low[i] <= columns[2][i] && columns[2][i] <= high[i])
                                    .count()
                            / (double) low.length;
                })
                .toArray();
        double[] mean = atTruth.apply(maps.mean());
        findings.table(
                "Walker Lake, " + REALISATIONS + " realisations",
                "In the 90% interval",
                "In the 50% interval",
                "Mean",
                "True mean",
                "RMS error");
        findings.row(
                coverage[0],
                coverage[1],
                StatUtils.mean(mean),
                StatUtils.mean(columns[2]),
                MathArrays.distance(mean, columns[2]) / Math.sqrt(mean.length));
        findings.require(Math.abs(coverage[0] - 0.9) < 0.05, "coverage within 0.05 of 0.9");
    }
}
