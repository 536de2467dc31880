package org.fieldsmith.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Words;

/** What all readers share: complaints about files, and decoding text however it was saved. */
public final class InputFiles {
    private static final int MOST_TEXT_BYTES = 256 << 20;
    private static final char REPLACEMENT = '\uFFFD';

    /** What surrounds text that was copied from Markdown. */
    private static final Pattern FENCE = Pattern.compile("(?m)^```\\w*+\\h*+$");

    private InputFiles() {}

    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    Words.quote(name) + " cannot be the name of a file here: " + e.getReason() + ".", e);
        }
    }

    /** The name's ending, without its dot, in lower case. */
    public static String extension(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    static String quoted(Path path) {
        return Words.quote(path.toString());
    }

    static void requireReadable(Path path) {
        if (!Files.exists(path)) {
            throw new BadInputException("There is no file " + quoted(path) + "."
                    + (path.isAbsolute()
                            ? ""
                            : " The current folder is " + Path.of("").toAbsolutePath() + "."));
        }
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            throw new BadInputException(quoted(path)
                    + (Files.isDirectory(path)
                            ? " is a folder. Give a file."
                            : " cannot be read. Check its permissions."));
        }
        if (path.toFile().length() == 0) {
            throw new BadInputException(quoted(path) + " is empty.");
        }
    }

    /** UTF-8, UTF-16 or UTF-32, with or without a mark; failing those, Windows-1252. */
    public static String text(Path path) {
        requireReadable(path);
        long size = path.toFile().length();
        if (size > MOST_TEXT_BYTES) {
            throw new BadInputException(quoted(path) + " is over 256 MiB, the limit for tables and models.");
        }
        Memory.require(6.0 * size, "Reading " + quoted(path));
        try {
            String text = decode(Files.readAllBytes(path), path).replace("\uFEFF", "");
            if (text.indexOf('\0') >= 0) {
                throw new BadInputException(quoted(path) + " is not a text file."
                        + (text.startsWith("PK") ? " If it is a spreadsheet, save it as CSV." : ""));
            }
            // Old tools end a text with Ctrl-Z.
            String whole = text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
            return whole.contains("```") ? FENCE.matcher(whole).replaceAll("") : whole;
        } catch (IOException e) {
            throw new BadInputException(quoted(path) + " cannot be read: " + e.getMessage() + ".", e);
        }
    }

    private static String decode(byte[] bytes, Path path) {
        int start = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
        if (start == 0xFFFE0000 || start == 0x0000FEFF) {
            return new String(bytes, Charset.forName("UTF-32"));
        }
        if (start >>> 16 == 0xFFFE || start >>> 16 == 0xFEFF) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        if (bytes.length >= 4 && ((start & 0x00FF00FF) == 0 || (start & 0xFF00FF00) == 0)) {
            return new String(bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            requireOneEncoding(new String(bytes, UTF_8), path);
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /**
     * A stray byte must not turn every accent of a UTF-8 file into two other letters. In an older encoding, a few pairs of
     * bytes pass for UTF-8 by chance.
     */
    private static void requireOneEncoding(String asUtf8, Path path) {
        long broken = asUtf8.chars().filter(c -> c == REPLACEMENT).count();
        if (asUtf8.chars().filter(c -> c > 127 && c != REPLACEMENT).count() >= broken) {
            throw new BadInputException(quoted(path) + " is UTF-8, but for a byte on line "
                    + asUtf8.substring(0, asUtf8.indexOf(REPLACEMENT) + 1)
                            .lines()
                            .count()
                    + ". Correct that line, and save the file as UTF-8.");
        }
    }
}
