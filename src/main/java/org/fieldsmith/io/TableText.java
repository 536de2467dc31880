package org.fieldsmith.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.fieldsmith.expression.Table;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.support.BadInputException;

/** A table's text, cut into rows of cells, without its empty rows and comments. */
record TableText(List<Table.Row> rows, char separator) {
    /** The layout is judged by this many rows. */
    static final int PROBED_ROWS = 200;

    private static final String SEPARATORS = "\t;|,";
    private static final Pattern DECLARED = Pattern.compile("(?i)\\A\"?sep=([^\\r\\n])\"?(?=[\\r\\n])");
    private static final Pattern SPACES = Pattern.compile("[\\h\\u200B]+");
    private static final Pattern PADDING = Pattern.compile("^[\\h\\u200B]++|[\\h\\u200B]++$");

    /** What a spreadsheet shows for a formula that failed. It is no comment. */
    private static final String CELL_ERROR = "#[A-Z/0]+[!?]";

    /** Meant as a number, though it may not be a usable one. */
    private static final Pattern NUMERIC =
            Pattern.compile("(?i)[-+(<>~]?(inf(inity)?|\\p{Nd}[\\p{Nd}\\h.,'\uff0e]*+[-)%]?)|" + CELL_ERROR);

    static TableText of(String whole, String source) {
        Matcher declared = DECLARED.matcher(whole);
        boolean isDeclared = declared.find() && (SEPARATORS + " ").contains(declared.group(1));
        String text = isDeclared ? whole.substring(declared.end()) : whole;
        char separator = isDeclared ? declared.group(1).charAt(0) : separatorOf(text);
        Memory.require(24.0 * text.length(), "Reading " + source);
        return new TableText(split(text, separator, source), separator);
    }

    /** The first separator that most lines hold; a space if that parts numbers; else one that the text lacks. */
    private static char separatorOf(String text) {
        List<String> lines = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(PROBED_ROWS)
                .toList();
        List<String> numeric = lines.stream()
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .toList();
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char separator = SEPARATORS.charAt(i);
            if (2
                            * numeric.stream()
                                    .filter(line -> line.indexOf(separator) >= 0)
                                    .count()
                    > numeric.size()) {
                return separator == ',' && isOneColumnWithDecimalCommas(lines) ? ';' : separator;
            }
        }
        return 2 * numeric.stream().filter(line -> SPACES.matcher(line).find()).count() > numeric.size() ? ' ' : ';';
    }

    /** "1,5" is one number if it stands under a single heading, or among whole numbers that stand alone. */
    private static boolean isOneColumnWithDecimalCommas(List<String> lines) {
        List<String> data = lines.stream()
                .dropWhile(line -> Table.number(line, true).isEmpty())
                .toList();
        int first = lines.size() - data.size();
        return !data.isEmpty()
                && data.stream().allMatch(line -> Table.number(line, true).isPresent() && !line.contains("."))
                && (first > 0
                        ? !lines.get(first - 1).contains(",")
                        : data.stream().anyMatch(line -> !line.contains(",")));
    }

    private static List<Table.Row> split(String text, char separator, String source) {
        String plain = separator == ' '
                ? text.lines()
                        .map(line -> SPACES.matcher(line).replaceAll(" ").strip())
                        .collect(Collectors.joining("\n"))
                : text;
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
                .setIgnoreEmptyLines(false)
                .setTrailingData(true)
                .get();
        List<Table.Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(plain, format)) {
            long line = 1;
            for (CSVRecord record : parser) {
                List<String> cells = cells(record);
                // NumPy writes its header as a comment, so a comment is kept until the first number.
                boolean comment = !cells.isEmpty()
                        && cells.get(0).startsWith("#")
                        && !Table.isBlank(cells.get(0))
                        && !cells.get(0).matches(CELL_ERROR);
                if (!cells.isEmpty()
                        && !cells.equals(List.of("#"))
                        && !(comment
                                && (hasNumber(cells)
                                        || (!rows.isEmpty()
                                                && hasNumber(rows.get(rows.size() - 1)
                                                        .cells()))))) {
                    rows.add(new Table.Row(line, comment ? uncommented(cells) : cells));
                }

                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    source + " has a quotation mark that is never closed, after line "
                            + (rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line()) + ".",
                    e);
        }
        return rows;
    }

    private static List<String> cells(CSVRecord record) {
        List<String> cells = record.stream()
                .map(cell -> PADDING.matcher(cell).replaceAll(""))
                .toList();
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isEmpty()) {
            end--;
        }
        return cells.subList(0, end);
    }

    private static List<String> uncommented(List<String> cells) {
        String first = cells.get(0).substring(1).strip();
        return Stream.concat(
                        first.isEmpty() ? Stream.empty() : Stream.of(first),
                        cells.stream().skip(1))
                .toList();
    }

    private static boolean hasNumber(List<String> cells) {
        return numbersIn(cells) > 0;
    }

    /** How many cells are meant as numbers. */
    static long numbersIn(List<String> cells) {
        return cells.stream()
                .filter(cell -> Table.number(cell, true).isPresent()
                        || NUMERIC.matcher(cell).matches())
                .count();
    }
}
