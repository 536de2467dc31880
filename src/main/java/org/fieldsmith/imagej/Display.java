package org.fieldsmith.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.EventQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fieldsmith.command.Outcome;
import org.fieldsmith.io.Chart;
import org.fieldsmith.io.Hyperstack;
import org.fieldsmith.io.ImagePluses;
import org.fieldsmith.io.Plots;
import org.fieldsmith.io.Sheet;

/** Shows what a command made. The main table, plot and image come last, so that each lies on top, and the image is the active one. */
final class Display {
    private Display() {}

    static void show(Outcome outcome, boolean interactive) {
        outcome.findings().forEach(Display::log);
        outcome.warnings().forEach(warning -> log("Warning: " + warning));
        if (outcome.showsSheets()) {
            lastFirst(outcome.sheets()).forEach(sheet -> toTable(sheet).show(sheet.title()));
            outcome.resultsLabel().ifPresent(label -> appendResults(label, outcome.figures()));
        }
        if (outcome.showsCharts(interactive)) {
            lastFirst(outcome.charts()).forEach(Display::show);
        }
        for (Map.Entry<String, Hyperstack> titled : lastFirst(outcome.images().entrySet())) {
            ImagePlus image = ImagePluses.toImagePlus(titled.getValue(), WindowManager.makeUniqueName(titled.getKey()));
            // A measured correlation is looked at for its peak, and a spectrum, which has a palette, for its skirts.
            if (outcome.resultsLabel().isEmpty()
                    || !titled.getValue().layout().appearance().palette().isEmpty()) {
                Contrast.ignoreLongTails(image);
            }
            image.show();
        }
        // The Log opened first, so a warning, or a measurement's verdict, would lie under all the rest.
        if (interactive
                && (!outcome.warnings().isEmpty() || outcome.resultsLabel().isPresent())) {
            Optional.ofNullable(WindowManager.getWindow("Log")).ifPresent(log -> EventQueue.invokeLater(log::toFront));
        }
    }

    private static <T> List<T> lastFirst(Collection<T> items) {
        List<T> reversed = new ArrayList<>(items);
        Collections.reverse(reversed);
        return reversed;
    }

    /** The Log window obeys a line that starts with a backslash. */
    private static void log(String line) {
        IJ.log(line.startsWith("\\") ? " " + line : line);
    }

    private static void show(Chart chart) {
        Plot plot = Plots.draw(chart);
        if (IJ.getInstance() == null) {
            plot.getImagePlus().show();
        } else {
            plot.show();
        }
    }

    /** One more row, as Analyze &gt; Measure adds: what the table holds stays, and a batch collects a row for each image. */
    private static void appendResults(String label, Map<String, Object> figures) {
        ResultsTable results = Analyzer.getResultsTable();
        results.incrementCounter();
        results.addLabel(oneLine(label));
        figures.forEach((key, value) -> {
            if (value instanceof Number || value instanceof String) {
                addCell(results, key, value);
            }
        });
        results.show("Results");
    }

    private static void addCell(ResultsTable table, String column, Object value) {
        if (value instanceof Number number) {
            table.addValue(column, number.doubleValue());
        } else {
            table.addValue(column, oneLine(value.toString()));
        }
    }

    /** A tab or a line break would shift the cells. */
    private static String oneLine(String text) {
        return text.replaceAll("\\p{Cntrl}", " ");
    }

    private static ResultsTable toTable(Sheet sheet) {
        ResultsTable table = new ResultsTable();
        table.setNaNEmptyCells(true);

        for (List<Object> row : sheet.rows()) {
            table.incrementCounter();
            for (int column = 0; column < row.size(); column++) {
                addCell(table, sheet.columns().get(column), row.get(column));
            }
        }
        for (int column = 0; column <= table.getLastColumn(); column++) {
            table.setDecimalPlaces(column, decimalPlaces(table.getColumnAsDoubles(column)));
        }
        return table;
    }

    /** None for counts, and for tiny values the negative number by which ImageJ means scientific notation. */
    private static int decimalPlaces(double[] column) {
        if (Arrays.stream(column).noneMatch(value -> Math.abs(value - Math.rint(value)) > 0)) {
            return 0;
        }
        return Arrays.stream(column).anyMatch(value -> value != 0 && Math.abs(value) < 1e-3) ? -5 : 6;
    }
}
