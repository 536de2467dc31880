package org.fieldsmith.command;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.io.Chart;
import org.fieldsmith.io.Hyperstack;

/**
 * A quick look at what a command would make: its first realisation, on a smaller grid if the whole would be slow. It writes
 * no file.
 *
 * @param correlation the target beside what is attainable; with several channels, of the first
 * @param shortcuts why the pixels are not those of the result; empty if they are
 */
public record Preview(Hyperstack image, Chart correlation, List<String> warnings, List<String> shortcuts) {
    private static final int BINS = 64;

    /** Other commands place things on the grid, which therefore cannot shrink. */
    public static boolean isOffered(Operation operation) {
        return Set.of(Operation.GENERATE, Operation.SYNTHESIZE, Operation.MIXTURE)
                .contains(operation);
    }

    /** Runs a command, which is of no use afterwards. */
    public static Preview of(FieldsmithCommand command, PreviewCache cache, Execution execution) {
        return new Previewer((SamplingCommand) command, cache, execution).run();
    }

    /** The values along the first row, which is all that a 1-D field has. */
    public Chart profile() {
        Grid grid = image.layout().grid();
        double[] values = values(image, 0).limit(grid.shape().nx()).toArray();
        double[] places = IntStream.range(0, values.length)
                .mapToDouble(x -> x * grid.spacing().x())
                .toArray();
        return new Chart(
                "Profile",
                Chart.Axis.linear("x (" + grid.spacing().unit() + ")"),
                Chart.Axis.linear("Value"),
                List.of(new Chart.Series("", 0, Chart.Stroke.THIN_LINE, places, values)));
    }

    public Chart histogram() {
        return new Chart(
                "Histogram",
                Chart.Axis.linear("Value"),
                Chart.Axis.linear("Pixels (%)"),
                IntStream.range(0, image.layout().channels())
                        .mapToObj(channel -> outline(image, channel))
                        .toList());
    }

    private static Chart.Series outline(Hyperstack image, int channel) {
        Raster layer = image.layers().get(channel);
        DoubleSummaryStatistics range = layer.range();
        double span = range.getMax() - range.getMin();
        // Bins of whole levels, or some would hold a level more than their neighbours.
        boolean levels = layer.type() != PixelType.FLOAT32 || span == 0;
        double width = levels ? Math.ceil((span + 1) / BINS) : span / BINS;
        double start = range.getMin() - (levels ? 0.5 : 0);
        double[] shares = new double[levels ? (int) (span / width) + 1 : BINS];
        double share = 100.0 / image.layout().grid().shape().points();
        values(image, channel)
                .forEach(value -> shares[Math.min(shares.length - 1, (int) ((value - start) / width))] += share);
        // The outline of the bars, from the axis and back to it.
        int corners = 2 * shares.length + 2;
        double[] xs = new double[corners];
        double[] ys = new double[corners];
        for (int corner = 0; corner < corners; corner++) {
            int edge = corner / 2;
            xs[corner] = start + edge * width;
            ys[corner] = corner == 0 || corner == corners - 1 ? 0 : shares[(corner - 1) / 2];
        }
        String name = image.layout().appearance().rgb()
                ? List.of("red", "green", "blue").get(channel)
                : image.layout().channels() > 1 ? "channel " + (channel + 1) : "";
        // The plots' colours start with blue, orange and green.
        int colour = image.layout().appearance().rgb() ? (channel + 1) % 3 : channel;
        return new Chart.Series(name, colour, Chart.Stroke.THIN_LINE, xs, ys);
    }

    private static DoubleStream values(Hyperstack image, int channel) {
        Raster layer = image.layers().get(channel);
        return layer.planes().stream().flatMapToDouble(plane -> {
            float[] values = new float[image.layout().grid().shape().planeSize()];
            layer.type().read(plane, 0, values, 0, values.length);
            return IntStream.range(0, values.length).mapToDouble(i -> values[i]);
        });
    }
}
