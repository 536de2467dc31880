package org.fieldsmith.io;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.Internal;
import org.fieldsmith.support.Words;
import org.jspecify.annotations.Nullable;

/** ImageJ's images to ours and back. Planes are shared, not copied, wherever both store them alike. */
@Api
public final class ImagePluses {
    private static final String NO_VALUE_UNIT = "Gray Value";

    private ImagePluses() {}

    /** The image with its calibration, without its selection. A virtual stack is read into memory. */
    public static Picture toPicture(ImagePlus image) {
        return decode(image).toPicture(Words.quote(image.getTitle()));
    }

    /** The image's selection as a mask of one slice, if it has one that encloses an area. */
    @Internal
    public static Optional<Picture> selection(ImagePlus image) {
        Roi roi = image.getRoi();
        if (roi == null || !roi.isArea()) {
            return Optional.empty();
        }
        ByteProcessor mask = new ByteProcessor(image.getWidth(), image.getHeight());
        mask.setValue(255);
        mask.fill(roi);
        return Optional.of(Picture.of(new Raster(PixelType.UINT8, List.of(mask.getPixels()))
                        .toImg(image.getWidth(), image.getHeight()))
                .withName("The selection"));
    }

    static Decoded decode(ImagePlus image) {
        ImageStack stack = image.getStack();
        Calibration calibration = image.getCalibration();
        boolean rgb = image.getBitDepth() == 24;
        boolean signed = calibration.isSigned16Bit();
        boolean linear = calibration.calibrated() && !signed && calibration.getFunction() == Calibration.STRAIGHT_LINE;
        boolean curved = calibration.calibrated() && !signed && !linear && image.getBitDepth() <= 16;
        if (stack.isVirtual() || rgb || signed || curved) {
            Memory.require(
                    (double) (curved ? 4 : image.getBytesPerPixel())
                            * image.getWidth()
                            * image.getHeight()
                            * stack.size(),
                    "Reading " + Words.quote(image.getTitle()));
        }
        List<Object> planes = new ArrayList<>();
        for (int index = 1; index <= stack.size(); index++) {
            Object pixels = stack.getPixels(index);
            if (rgb) {
                ColorProcessor colour = new ColorProcessor(image.getWidth(), image.getHeight(), (int[]) pixels);
                IntStream.rangeClosed(1, 3).forEach(channel -> planes.add(colour.getChannel(channel)));
            } else if (curved) {
                ImageProcessor slice = stack.getProcessor(index);
                slice.setCalibrationTable(calibration.getCTable());
                planes.add(slice.convertToFloat().getPixels());
            } else {
                planes.add(signed ? offsetBinary((short[]) pixels) : pixels);
            }
        }
        PixelType type = curved || image.getBitDepth() == 32
                ? PixelType.FLOAT32
                : image.getBitDepth() != 16 ? PixelType.UINT8 : signed ? PixelType.INT16 : PixelType.UINT16;
        double[] line = linear ? calibration.getCoefficients() : new double[] {0, 1};
        Appearance look =
                Appearance.PLAIN.withRgb(rgb).withValues(line[0], line[1], valueUnit(calibration.getValueUnit()));
        Decoded decoded = new Decoded(
                new Raster(type, planes),
                new Shape(image.getWidth(), image.getHeight(), image.getNSlices()),
                image.getNChannels() * (rgb ? 3 : 1),
                spacing(image),
                look,
                false);
        if (rgb || image.getNChannels() > 1) {
            return decoded;
        }
        LUT lut = image.getProcessor().getLut();
        return image.getType() == ImagePlus.COLOR_256
                ? decoded.withPaletteApplied(lut)
                : decoded.withAppearance(look.withPalette(Decoded.colours(lut)));
    }

    /** A calibrated hyperstack, with the layout's Info. */
    @Internal
    public static ImagePlus toImagePlus(Hyperstack pixels, String title) {
        Hyperstack image = pixels.withRowsJoined();
        Layout layout = image.layout();
        Shape shape = layout.grid().shape();
        Appearance look = layout.appearance();
        int slices = Math.multiplyExact(shape.nz(), image.layers().size() / (look.rgb() ? 3 : 1));
        ImageStack stack = new ImageStack(shape.nx(), shape.ny());
        if (image.layers() instanceof LazyLayers) {
            stack = new OnDemandStack(
                    shape, slices, look.rgb() ? 24 : 8 * layout.type().bytes(), index -> slice(image, index));
        } else {
            for (int index = 0; index < slices; index++) {
                stack.addSlice(null, pixels(image, index));
            }
        }
        ImagePlus plain = new ImagePlus(title, stack);
        plain.setDimensions(look.rgb() ? 1 : layout.channels(), shape.nz(), layout.frames());
        ImagePlus result = plain.getNChannels() > 1 ? new CompositeImage(plain, IJ.GRAYSCALE) : plain;
        result.setOpenAsHyperStack(result.getNDimensions() > 3);
        result.setProperty("Info", layout.info());
        calibrate(result, layout);
        if (!look.palette().isEmpty() && result.getNChannels() == 1) {
            result.setLut(new LUT(palette(look), 0, 255));
        }
        if (!look.rgb() && result.getNChannels() == 1) {
            setDisplayRange(result, image);
        }
        return result;
    }

    /** One slice's array, as ImageJ keeps it. */
    private static Object pixels(Hyperstack image, int index) {
        Layout layout = image.layout();
        if (layout.appearance().rgb()) {
            ColorProcessor colour = new ColorProcessor(
                    layout.grid().shape().nx(), layout.grid().shape().ny());
            colour.setRGB((byte[]) image.plane(3 * index), (byte[]) image.plane(3 * index + 1), (byte[])
                    image.plane(3 * index + 2));
            return colour.getPixels();
        }
        return layout.type() == PixelType.INT16 ? offsetBinary((short[]) image.plane(index)) : image.plane(index);
    }

    private static ImageProcessor slice(Hyperstack image, int index) {
        Shape shape = image.layout().grid().shape();
        ImageStack single = new ImageStack(shape.nx(), shape.ny());
        single.addSlice(null, pixels(image, index));
        return single.getProcessor(1);
    }

    static String valueUnit(@Nullable String unit) {
        return unit == null || unit.equals(NO_VALUE_UNIT) ? "" : unit;
    }

    static IndexColorModel palette(Appearance look) {
        return palette(look.palette());
    }

    static IndexColorModel palette(List<Integer> colours) {
        return new IndexColorModel(
                8,
                Appearance.LEVELS,
                colours.stream().mapToInt(Integer::intValue).toArray(),
                0,
                false,
                -1,
                DataBuffer.TYPE_BYTE);
    }

    /** A single plane's depth is never set, so it takes the width. */
    private static Spacing spacing(ImagePlus image) {
        Calibration calibration = image.getCalibration();
        double depth =
                image.getNSlices() > 1 || calibration.pixelDepth != 1 ? calibration.pixelDepth : calibration.pixelWidth;
        String unit = calibration.getUnit();
        // ImageJ gives a blank unit to a TIFF that has the resolution 1 and no unit, as most from Python do.
        boolean plain = unit.isBlank() && calibration.pixelWidth == 1 && calibration.pixelHeight == 1 && depth == 1;
        return calibration.scaled() && !plain
                ? new Spacing(
                        calibration.pixelWidth,
                        calibration.pixelHeight,
                        Math.abs(depth),
                        unit.isBlank() ? "unit" : unit)
                : Spacing.PIXELS;
    }

    private static void calibrate(ImagePlus image, Layout layout) {
        Calibration calibration = image.getCalibration();
        Spacing spacing = layout.grid().spacing();
        Appearance look = layout.appearance();
        calibration.pixelWidth = spacing.x();
        calibration.pixelHeight = spacing.y();
        calibration.pixelDepth = spacing.z();
        calibration.setUnit(spacing.unit());
        String unit = look.valueUnit().isEmpty() ? NO_VALUE_UNIT : look.valueUnit();
        calibration.setValueUnit(unit);
        if (layout.type() == PixelType.INT16 || (look.scalesValues() && layout.type() != PixelType.FLOAT32)) {
            double shift = layout.type() == PixelType.INT16 ? Short.MIN_VALUE : 0;
            calibration.setFunction(
                    Calibration.STRAIGHT_LINE, new double[] {look.offset() + look.gain() * shift, look.gain()}, unit);
        }
    }

    private static void setDisplayRange(ImagePlus image, Hyperstack pixels) {
        Raster first = pixels.layers() instanceof LazyLayers
                ? new Raster(pixels.layout().type(), List.of(pixels.plane(0)))
                : pixels.layers().get(0);
        double shift = first.type() == PixelType.INT16 ? -Short.MIN_VALUE : 0;
        Optional<DoubleSummaryStatistics> shown = first.type().bytes() > 1
                ? Optional.of(first.range())
                : first.labelRange()
                        .filter(range -> pixels.layout().appearance().palette().isEmpty());
        shown.ifPresent(range -> image.setDisplayRange(range.getMin() + shift, range.getMax() + shift));
    }

    /** ImageJ keeps signed 16-bit values with 32768 added. Flipping the top bit goes either way. */
    private static short[] offsetBinary(short[] plane) {
        short[] flipped = new short[plane.length];
        for (int i = 0; i < plane.length; i++) {
            flipped[i] = (short) (plane[i] ^ Short.MIN_VALUE);
        }
        return flipped;
    }
}
