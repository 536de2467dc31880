package org.fieldsmith.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.expression.Table;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Words;

/** Reads a table as people save it: with any common separator, decimal commas, a title, comments or empty rows. */
public final class Tables {
    private static final Pattern UNIT = Pattern.compile("|[(\\[].*[)\\]]");
    private static final Pattern BARE_UNIT = Pattern.compile("|[-%]|[kcm\u00b5un]?m|px|pixels?|ppm|a\\.u\\.|.+/.+");
    private static final Pattern TOTAL = Pattern.compile("(?i)(totals?|sum|summe|mean|average):?");

    /** A number with a word of doubt before it, or a decimal number with a unit or a mark after it. */
    private static final Pattern SPOILT = Pattern.compile(
            "(?i)(about|around|approx\\.?|ca?\\.|circa|[<>~\u2248\u2264\u2265]=?)\\h*-?\\d.*|-?\\d+[.,]\\d+\\h*\\S{0,4}");

    private static final Pattern PERHAPS_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private static final int MOST_ROWS = 5_000_000;

    private Tables() {}

    public static Table read(Path path) {
        return parse(InputFiles.text(path), InputFiles.quoted(path));
    }

    static Table parse(String whole, String source) {
        if (whole.lines()
                .filter(line -> !line.isBlank())
                .skip(MOST_ROWS)
                .findAny()
                .isPresent()) {
            throw new BadInputException(source + " has over " + MOST_ROWS + " rows, the limit for tables.");
        }
        TableText text = TableText.of(whole, source);
        List<Table.Row> rows = text.rows();
        int first = firstDataRow(rows, source);
        List<Table.Row> data = rows.subList(first, rows.size());
        List<String> header = header(rows.subList(0, first), commonWidth(data));
        int width = header.isEmpty() ? commonWidth(data) : header.size();
        data.stream().filter(row -> row.cells().size() > width).findFirst().ifPresent(row -> {
            throw new BadInputException(source + " has " + row.cells().size() + " cells on line " + row.line()
                    + ", and " + width + " columns elsewhere. Look there for a stray separator or a decimal comma.");
        });
        Table.Row last = data.get(data.size() - 1);
        if (TOTAL.matcher(last.cells().get(0)).matches()) {
            throw new BadInputException(
                    source + " ends with " + Words.quote(last.cells().get(0)) + " on line " + last.line()
                            + ", which would count as data. Remove that line.");
        }
        return withoutRowNumbers(
                new Table(source, header, List.copyOf(data), hasDecimalCommas(data, text.separator(), source)));
    }

    /** ImageJ, pandas and R number the rows in a first column that has no heading. */
    private static Table withoutRowNumbers(Table table) {
        if (table.header().size() < 2 || !table.header().get(0).isEmpty() || !table.countsRows(0)) {
            return table;
        }
        return new Table(
                table.source(),
                table.header().get(1).equals("0")
                        ? List.of()
                        : table.header().subList(1, table.header().size()),
                table.rows().stream()
                        .map(row -> new Table.Row(
                                row.line(), row.cells().subList(1, row.cells().size())))
                        .toList(),
                table.decimalComma());
    }

    /** A row with one bad cell must still count as data, or it would be dropped in silence as a title. */
    private static int firstDataRow(List<Table.Row> rows, String source) {
        long usual = rows.stream()
                .limit(TableText.PROBED_ROWS)
                .mapToLong(row -> TableText.numbersIn(row.cells()))
                .max()
                .orElse(0);
        if (usual == 0) {
            throw new BadInputException(
                    source + " holds no numbers. Give a table with a plain number, such as 1234.5, in each cell.");
        }
        int first = 0;
        while (!isData(rows.get(first).cells(), usual)) {
            first++;
        }
        // In one column, no neighbour shows that a spoilt or missing first value is data.
        boolean single = commonWidth(rows.subList(first, rows.size())) == 1;
        while (single && first > 0 && isLoneValue(rows.get(first - 1).cells())) {
            first--;
        }
        return hasColumnNumbers(rows) ? 1 : first;
    }

    private static boolean isLoneValue(List<String> cells) {
        return cells.size() == 1
                && (Table.isBlank(cells.get(0)) || SPOILT.matcher(cells.get(0)).matches());
    }

    /** Where it has no names, pandas numbers the columns from 0, beside an empty corner, and the rows too. */
    private static boolean hasColumnNumbers(List<Table.Row> rows) {
        List<String> top = rows.get(0).cells();
        return rows.size() > 1
                && top.get(0).isEmpty()
                && IntStream.range(1, top.size()).allMatch(i -> top.get(i).equals(Integer.toString(i - 1)))
                && IntStream.range(1, rows.size())
                        .allMatch(i -> rows.get(i).cells().get(0).equals(Integer.toString(i - 1)));
    }

    private static boolean isData(List<String> cells, long usualNumbers) {
        long numbers = TableText.numbersIn(cells);
        return 2 * numbers >= usualNumbers
                || (numbers > 0
                        && numbers + cells.stream().filter(Table::isBlank).count() == cells.size());
    }

    private static int commonWidth(List<Table.Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), TreeMap::new, Collectors.counting()))
                .descendingMap()
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** The last line above the data that spans it, and is not a line of units. */
    private static List<String> header(List<Table.Row> above, int width) {
        return above.stream()
                .map(Table.Row::cells)
                .filter(cells -> cells.size() >= width && !cells.stream().allMatch(UNIT.asMatchPredicate()))
                .reduce((earlier, later) -> later.stream().allMatch(BARE_UNIT.asMatchPredicate()) ? earlier : later)
                .orElse(List.of());
    }

    private static boolean hasDecimalCommas(List<Table.Row> rows, char separator, String source) {
        Supplier<Stream<String>> numbers = () -> rows.stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> Table.number(cell, true).isPresent());
        List<String> withComma =
                numbers.get().filter(cell -> cell.contains(",")).toList();
        if (withComma.isEmpty() || numbers.get().anyMatch(cell -> cell.contains("."))) {
            return false;
        }
        if (separator != ';' && withComma.stream().allMatch(PERHAPS_THOUSANDS.asMatchPredicate())) {
            throw new BadInputException(
                    "In " + source + ", the comma in " + Words.quote(withComma.get(0))
                            + " could mark decimals or thousands. Save it with decimal points, and with no thousands separators.");
        }
        return true;
    }
}
