package org.fieldsmith.estimation;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.fieldsmith.fourier.Hartley;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.Internal;
import org.fieldsmith.synthesis.blocks.Region;
import org.jspecify.annotations.Nullable;

/**
 * An image to measure, with its mask and the trend to take off it. Immutable. Values are read through the image's
 * calibration, and pixels that are NaN or infinite never count. One that is read lazily, as a Zarr store is,
 * may be far larger than memory: an estimate then says in a warning what it took from tiles or from one region.
 *
 * <pre>{@code
 * MeasuredImage surface = MeasuredImage.of(Images.open(Path.of("height.tif"))).withDetrend(Detrend.PLANE);
 * double slope = SpectrumEstimate.of(surface).channel(0).slope();
 * }</pre>
 */
@Api
public final class MeasuredImage {
    /** An image with more levels than this is taken to be grey. */
    @Internal
    public static final int MOST_LABELS = 8;

    /** The most that any estimate holds for each pixel of each channel, when its correlation is short and when it is not. */
    private static final double BYTES_IF_SHORT = 40;

    private static final double BYTES_IF_LONG = 80;

    /** A pass over an image reads about this many pixels at a time. */
    private static final long BOX = 1 << 21;

    private final Picture picture;
    private final @Nullable Picture mask;
    private final Detrend detrend;

    /** The bytes that an estimate may count on. */
    private final double memory;

    private MeasuredImage(Picture picture, @Nullable Picture mask, Detrend detrend, double memory) {
        this.picture = picture;
        this.mask = mask;
        this.detrend = detrend;
        this.memory = memory;
    }

    /** One frame, of one to three dimensions and any number of channels. */
    public static MeasuredImage of(Picture picture) {
        return new MeasuredImage(
                picture, null, Detrend.NONE, (double) Runtime.getRuntime().maxMemory());
    }

    /** Only the pixels where the mask is not 0 count. It has the image's size, or that of one slice. */
    public MeasuredImage withMask(Picture newMask) {
        return new MeasuredImage(picture, newMask, detrend, memory);
    }

    public MeasuredImage withDetrend(Detrend newDetrend) {
        return new MeasuredImage(picture, mask, newDetrend, memory);
    }

    /** Another picture, under the same mask and with the same trend taken off. */
    @Internal
    public MeasuredImage withPicture(Picture other) {
        return new MeasuredImage(other, mask, detrend, memory);
    }

    /** Estimates then keep to about that many bytes, and not to the whole heap, if the image is read lazily. */
    @Internal
    public MeasuredImage withMemory(double bytes) {
        return new MeasuredImage(picture, mask, detrend, bytes);
    }

    public Picture picture() {
        return picture;
    }

    /** The channels, counted from 0, that have more than one value where the mask counts. */
    @Internal
    public List<Integer> varyingChannels(Execution execution) {
        return IntStream.range(0, picture.channels())
                .filter(index -> picture.channels() == 1 || channel(index).varies(execution))
                .boxed()
                .toList();
    }

    /** With only these channels; with all if none is listed, so that measuring says what is wrong. */
    @Internal
    public MeasuredImage keeping(List<Integer> channels, Execution execution) {
        if (!leavesOut(channels)) {
            return this;
        }
        // A copy as floats keeps transparent pixels missing.
        return withPicture(Picture.ofChannels(channels.stream()
                        .map(picture::channel)
                        .<RandomAccessibleInterval<? extends RealType<?>>>map(each -> Boxes.isInMemory(each)
                                ? Boxes.toImg(
                                        each.toVolume(execution),
                                        PixelType.FLOAT32,
                                        picture.grid().size())
                                : each.pixels())
                        .toList())
                .withSpacing(picture.spacing())
                .withName(picture.name())
                .withAppearance(picture.appearance().withRgb(false)));
    }

    /** What to tell the user of {@link #keeping} the channels that vary. */
    @Internal
    public List<String> warningsOnKeeping(List<Integer> channels) {
        return leavesOut(channels)
                ? List.of("Constant channels are left out. "
                        + channels.stream()
                                .map(index ->
                                        "channel " + (index + 1) + " is reported as " + (channels.indexOf(index) + 1))
                                .collect(Collectors.joining(", ", "Of the others, ", ".")))
                : List.of();
    }

    private boolean leavesOut(List<Integer> channels) {
        return !channels.isEmpty() && channels.size() < picture.channels();
    }

    @Internal
    public Observations observe(int channel, Execution execution) {
        return Observations.calibrated(channel(channel), execution);
    }

    /** Of every channel. They have one shape. */
    @Internal
    public List<Observations> observe(Execution execution) {
        return IntStream.range(0, picture.channels())
                .mapToObj(channel -> observe(channel, execution))
                .toList();
    }

    /** Held in memory if it fits, and else read piece by piece. */
    @Internal
    public Survey survey(int channel, Execution execution) {
        return isBeyondMemory() ? new StreamedSurvey(channel(channel), null, execution) : observe(channel, execution);
    }

    /** Of every channel. They have the same tiles. */
    @Internal
    public List<Survey> survey(Execution execution) {
        if (!isBeyondMemory()) {
            return List.copyOf(observe(execution));
        }
        StreamedSurvey first = new StreamedSurvey(channel(0), null, execution);
        return IntStream.range(0, picture.channels())
                .<Survey>mapToObj(index -> index == 0 ? first : new StreamedSurvey(channel(index), first, execution))
                .toList();
    }

    @Nullable
    Picture mask() {
        return mask;
    }

    Detrend detrend() {
        return detrend;
    }

    Shape shape() {
        return picture.grid().shape();
    }

    /** One channel, with its share of the memory. */
    MeasuredImage channel(int index) {
        Picture single = picture.channel(index);
        return new MeasuredImage(
                picture.channels() == 1 ? single : single.withName(picture.name() + ", channel " + (index + 1) + ","),
                mask,
                detrend,
                memory / picture.channels());
    }

    /** It goes by the heap's size and not by what is free, so that the same command gives the same result. */
    boolean isBeyondMemory() {
        return !Boxes.isInMemory(picture) && BYTES_IF_SHORT * weight() * shape().points() > memory;
    }

    /** How many pixels a part may have, to be measured in memory. */
    long affordablePixels() {
        return (long) (memory / BYTES_IF_LONG / weight());
    }

    /** Boxes that cover an image of one channel, for a pass over it. */
    List<Region> boxes() {
        return Boxes.cover(picture, Math.min(BOX, affordablePixels()));
    }

    /** The stored values of an image of one channel, within the mask's bounding box, with NaN where it hides them. */
    Volume readAll(Execution execution) {
        return mask == null ? Boxes.readAll(picture, execution) : Masks.apply(picture, mask, execution);
    }

    /** The same within a box. */
    Volume read(Region box, Execution execution) {
        return mask == null ? Boxes.read(picture, box, execution) : Masks.apply(picture, mask, box, execution);
    }

    /** A box of the image and of its mask, in memory. */
    MeasuredImage copy(Region box, Execution execution) {
        return new MeasuredImage(
                Boxes.copy(picture, box, execution),
                mask == null ? null : Boxes.copy(mask, Masks.boxIn(mask, shape(), box), execution),
                detrend,
                memory);
    }

    /** Whether an image of one channel has more than one value where the mask counts. */
    boolean varies(Execution execution) {
        FewLevels levels = new FewLevels(1);
        return (Boxes.isInMemory(picture) ? List.of(Region.whole(shape())) : boxes())
                .stream()
                        .anyMatch(box ->
                                !levels.add(read(box, execution), execution).areFew());
    }

    /** How many times the bytes of a plain pixel one takes. A long line is transformed in double precision, with large tables. */
    private int weight() {
        return picture.channels() * (Hartley.suitsLanes(shape()) ? 1 : 3);
    }
}
