package org.fieldsmith.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import org.fieldsmith.grid.Raster;

/**
 * An output image: in memory, unless its layers are {@link LazyLayers}.
 *
 * @param layers the channels of each frame in turn
 */
public record Hyperstack(Layout layout, List<Raster> layers) {
    public void write(Path path) {
        try (ImageFiles files = new ImageFiles(path, layout)) {
            for (int frame = 0; frame < layout.frames(); frame++) {
                files.add(layers.subList(frame * layout.channels(), (frame + 1) * layout.channels()));
            }
        }
    }

    /** An image on the same arrays. After the field's axes come channels, then realisations, if there are several. */
    public Img<? extends RealType<?>> toImg() {
        if (layers instanceof LazyLayers lazy) {
            return lazy.toImg();
        }
        int[] size = IntStream.concat(
                        Arrays.stream(layout.grid().size()),
                        IntStream.of(layout.channels(), layout.frames()).filter(n -> n > 1))
                .toArray();
        List<Raster> parts = layout.grid().rank() > 1 || size.length == 1
                ? layers
                : IntStream.range(0, layers.size() / size[1])
                        .mapToObj(plane -> joined(layers.subList(plane * size[1], (plane + 1) * size[1])))
                        .toList();
        return new Raster(
                        layout.type(),
                        parts.stream().flatMap(part -> part.planes().stream()).toList())
                .toImg(size);
    }

    Hyperstack withRowsJoined() {
        return layout.grid().rank() > 1
                ? this
                : new Hyperstack(
                        layout.withRowsJoined(),
                        IntStream.range(0, layout.channels())
                                .mapToObj(channel -> joined(IntStream.range(0, layout.frames())
                                        .mapToObj(frame -> layers.get(frame * layout.channels() + channel))
                                        .toList()))
                                .toList());
    }

    /** In ImageJ's order: channels, then slices, then frames. */
    Object plane(int index) {
        int channels = layout.channels();
        int slices = layout.grid().shape().nz();
        int layer = index / (channels * slices) * channels + index % channels;
        int z = index / channels % slices;
        return layers instanceof LazyLayers lazy
                ? lazy.plane(layer, z)
                : layers.get(layer).planes().get(z);
    }

    /** 1-D fields as the rows of one plane. */
    private Raster joined(List<Raster> rows) {
        return Raster.behind(Raster.stacked(rows, layout.grid().size())).orElseThrow();
    }
}
