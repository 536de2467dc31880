package org.fieldsmith.benchmark;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.fieldsmith.command.MacroOptions;
import org.fieldsmith.command.NamedImage;
import org.fieldsmith.command.Operation;
import org.fieldsmith.command.Outcome;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.imagej.Contrast;
import org.fieldsmith.io.ImagePluses;
import org.fieldsmith.testing.Cli;

/** Makes the test images and the gallery's pictures by the commands that their pages give, and the README's banner. */
public final class Gallery {
    private static final Path IMAGES = Path.of("docs", "images");
    private static final Pattern COMMAND = Pattern.compile("(?m)^    \\./fieldsmith (.*)$");
    private static final Pattern PICTURE =
            Pattern.compile("\\(images/(gallery/\\w+\\.png)\\).*`run\\(\"(.*)\", \"(.*)\"\\);`");
    private static final List<String> BANNER =
            List.of("clouds", "sandstone", "wood", "permeability", "foam", "electrode", "terrain");
    private static final int TILE = 180;
    private static final int GAP = 4;

    private Gallery() {}

    public static void main(String[] arguments) throws IOException {
        for (Matcher line = COMMAND.matcher(Files.readString(Path.of("test-images", "README.md"))); line.find(); ) {
            Cli.ok((Object[]) line.group(1).replace("\"", "").split(" ", -1));
        }
        Files.createDirectories(IMAGES.resolve("gallery"));
        for (Matcher row = PICTURE.matcher(Files.readString(Path.of("docs", "gallery.md"))); row.find(); ) {
            ImageIO.write(
                    picture(Operation.named(row.group(2)), row.group(3)),
                    "png",
                    IMAGES.resolve(row.group(1)).toFile());
        }
        BufferedImage banner = new BufferedImage(BANNER.size() * (TILE + GAP) - GAP, TILE, BufferedImage.TYPE_INT_ARGB);
        for (int i = 0; i < BANNER.size(); i++) {
            BufferedImage whole = ImageIO.read(
                    IMAGES.resolve("gallery/" + BANNER.get(i) + ".png").toFile());
            banner.createGraphics().drawImage(whole.getSubimage(0, 0, TILE, TILE), i * (TILE + GAP), 0, null);
        }
        ImageIO.write(banner, "png", IMAGES.resolve("banner.png").toFile());
    }

    private static BufferedImage picture(Operation operation, String options) {
        Outcome outcome = operation
                .create(MacroOptions.parse(operation, options, name -> Optional.empty()), NamedImage::open)
                .perform(Execution.allCores());
        outcome.warnings().forEach(warning -> System.out.println(options + ": " + warning));
        ImagePlus image =
                ImagePluses.toImagePlus(outcome.images().values().iterator().next(), "");
        Contrast.ignoreLongTails(image);
        if (image instanceof CompositeImage composite) {
            composite.setMode(IJ.COMPOSITE);
        }
        return image.getBufferedImage();
    }
}
