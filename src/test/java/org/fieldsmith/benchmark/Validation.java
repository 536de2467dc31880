package org.fieldsmith.benchmark;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldsmith.estimation.Detrend;
import org.fieldsmith.estimation.Exemplar;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.io.Images;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.synthesis.Plan;
import org.fieldsmith.testing.Channels;
import org.fieldsmith.testing.Specimens;

/** The figures of docs/validation.md: how near single syntheses come to real images. It needs {@code -Dspecimens}. */
public final class Validation {
    private static final int SEEDS = 5;

    private final Findings findings = new Findings();

    private Validation() {}

    public static void main(String[] arguments) {
        new Validation().print();
    }

    private void print() {
        findings.table(
                "The worst of " + SEEDS + " seeds (Berea and the anode: 1)",
                "Image",
                "Output",
                "CDF",
                "Correlation",
                "Interface or contact areas");
        for (int side : new int[] {512, 1024}) {
            greys("gravel.png", Detrend.NONE, Grid.of(side, side));
            greys("superalloy-precip-16bit.tif", Detrend.NONE, Grid.of(side, side));
            greys("afm-height.tif", Detrend.PLANE, Grid.of(side, side));
        }
        greys("sand-355um-rgb.tif", Detrend.NONE, Grid.of(1024, 1024));
        phases("berea-sandstone-3d.tif", Grid.of(384, 384, 384), 12, 0, 255);
        phases("sofc-anode-2d.tif", Grid.of(160, 160, 160), 24, 0, 1, 2);
    }

    private void greys(String name, Detrend detrend, Grid grid) {
        Picture image = Images.open(Specimens.path(name));
        Plan plan = Plan.of(
                Exemplar.of(MeasuredImage.of(image).withDetrend(detrend))
                        .estimate()
                        .model(),
                grid.withSpacing(image.spacing()));
        Channels original = detrend == Detrend.NONE
                ? Channels.of(image)
                : Channels.of(image).levelled();
        List<Channels> made = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> Channels.of(plan, seed))
                .toList();
        List<double[]> directions = image.channels() == 1 ? List.of(new double[] {1}) : Channels.COLOUR_DIRECTIONS;
        findings.row(
                name,
                grid.shape(),
                made.stream()
                        .flatMap(each -> directions.stream()
                                .map(direction ->
                                        Channels.cdfDistance(original.along(direction), each.along(direction))))
                        .max(Double::compare)
                        .orElseThrow(),
                made.stream()
                        .mapToDouble(each -> each.correlationDistance(original, 24, true))
                        .max()
                        .orElseThrow(),
                "");
    }

    private void phases(String name, Grid grid, int farthest, double... labels) {
        Picture image = Images.open(Specimens.path(name));
        Channels made = Channels.of(Plan.of(Exemplar.of(image).estimate().model(), grid), 1)
                .indicators(labels);
        Channels original = Channels.of(image).indicators(labels);
        findings.row(
                name,
                grid.shape(),
                IntStream.range(0, labels.length)
                        .mapToDouble(phase -> Math.abs(made.mean(phase) - original.mean(phase)))
                        .max()
                        .orElseThrow(),
                made.correlationDistance(original, farthest, false),
                IntStream.range(0, labels.length == 2 ? 1 : 3)
                        .mapToObj(phase -> Decimals.brief(made.contact(phase, (phase + 1) % labels.length)
                                / original.contact(phase, (phase + 1) % labels.length)))
                        .collect(Collectors.joining(", ")));
    }
}
