package org.fieldsmith.imagej.dialog;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.gui.Plot;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Font;
import java.awt.GridLayout;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Icon;
import javax.swing.ImageIcon;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingConstants;
import org.fieldsmith.command.Operation;
import org.fieldsmith.command.Option;
import org.fieldsmith.command.Preview;
import org.fieldsmith.command.PreviewCache;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.imagej.Contrast;
import org.fieldsmith.imagej.OpenImages;
import org.fieldsmith.io.Chart;
import org.fieldsmith.io.Hyperstack;
import org.fieldsmith.io.ImagePluses;
import org.fieldsmith.io.Plots;

/** The first realisation, its histogram and its correlation, made off the event thread. A new request cancels the last. */
final class PreviewPane {
    private static final int SIDE = 340;
    private static final Dimension CHART = new Dimension(350, 215);

    /** What ImageJ's plots need around their frame. */
    private static final Dimension MARGINS = new Dimension(88, 59);

    /** All that is shown, drawn in the background. */
    private record View(Icon image, Icon histogram, Icon correlation, String caption) {}

    private final Operation operation;
    private final Consumer<Throwable> failed;
    private final JPanel panel = new JPanel(new BorderLayout(2 * Widgets.GAP, Widgets.GAP));
    private final JLabel image = picture(new Dimension(SIDE, SIDE));
    private final JLabel histogram = picture(CHART);
    private final JLabel correlation = picture(CHART);
    private final JTextArea caption = new JTextArea();
    private final JProgressBar progress = new JProgressBar();
    private final PreviewCache cache = new PreviewCache();
    private final AtomicInteger latest = new AtomicInteger();
    private final ExecutorService worker = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "fieldsmith-preview");
        thread.setDaemon(true);
        return thread;
    });

    /** The listener hears, on the event thread, why a preview could not be made. */
    PreviewPane(Operation operation, Consumer<Throwable> failed) {
        this.operation = operation;
        this.failed = failed;
        progress.setStringPainted(true);
        caption.setEditable(false);
        caption.setFocusable(false);
        caption.setLineWrap(true);
        caption.setWrapStyleWord(true);
        caption.setBackground(panel.getBackground());
        caption.setFont(caption.getFont().deriveFont(Font.PLAIN, 11f));
        JScrollPane warnings = new JScrollPane(caption);
        warnings.setBorder(BorderFactory.createEmptyBorder());
        warnings.setPreferredSize(new Dimension(SIDE, 2 * CHART.height - SIDE - 20));
        JPanel left = new JPanel(new BorderLayout(0, Widgets.GAP));
        left.add(image, BorderLayout.NORTH);
        left.add(warnings);
        left.add(progress, BorderLayout.SOUTH);
        JPanel right = new JPanel(new GridLayout(2, 1, 0, Widgets.GAP));
        right.add(histogram);
        right.add(correlation);
        panel.add(left);
        panel.add(right, BorderLayout.EAST);
    }

    JComponent component() {
        return panel;
    }

    void request(Map<Option, String> values) {
        int ticket = latest.incrementAndGet();
        Execution execution = Execution.allCores()
                .withThreads(Math.max(1, Prefs.getThreads()))
                .withCancel(() -> latest.get() != ticket)
                .withProgress((stage, fraction) -> ifCurrent(ticket, () -> showProgress(stage + "...", fraction)));
        caption.setEnabled(false);
        showProgress("Working...", 0);
        worker.execute(() -> {
            try {
                execution.report("Reading", 0);
                View view = draw(Preview.of(OpenImages.create(operation, values), cache, execution));
                ifCurrent(ticket, () -> show(view));
            } catch (RuntimeException | OutOfMemoryError e) {
                ifCurrent(ticket, () -> {
                    withdraw();
                    failed.accept(e);
                });
            }
        });
    }

    /** Stops any work, and greys what is shown, as it no longer matches the options. */
    void withdraw() {
        latest.incrementAndGet();
        Stream.of(image, histogram, correlation, caption).forEach(label -> label.setEnabled(false));
        showProgress("No preview", 0);
    }

    void close() {
        latest.incrementAndGet();
        worker.shutdown();
    }

    private void ifCurrent(int ticket, Runnable update) {
        EventQueue.invokeLater(() -> {
            if (latest.get() == ticket) {
                update.run();
            }
        });
    }

    private void showProgress(String text, double fraction) {
        progress.setString(text);
        progress.setValue((int) (100 * fraction));
    }

    private void show(View view) {
        image.setIcon(view.image());
        histogram.setIcon(view.histogram());
        correlation.setIcon(view.correlation());
        caption.setText(view.caption());
        caption.setCaretPosition(0);
        Stream.of(image, histogram, correlation, caption).forEach(label -> label.setEnabled(true));
        showProgress("Preview", 0);
    }

    private static View draw(Preview preview) {
        Grid grid = preview.image().layout().grid();
        String subject = (grid.rank() == 3 ? "The first slice of " : "") + grid.shape();
        String caption = preview.shortcuts().isEmpty()
                ? subject + ", as the result will be."
                : subject + ": " + String.join(" and ", preview.shortcuts()) + ", for speed.";
        return new View(
                grid.rank() == 1 ? draw(preview.profile(), new Dimension(SIDE, SIDE)) : draw(preview.image()),
                draw(preview.histogram(), CHART),
                draw(preview.correlation(), CHART),
                caption + " " + String.join(" ", preview.warnings()));
    }

    private static Icon draw(Hyperstack pixels) {
        ImagePlus field = ImagePluses.toImagePlus(pixels, "Preview");
        Contrast.ignoreLongTails(field);
        if (field instanceof CompositeImage composite) {
            composite.setMode(IJ.COMPOSITE);
        }
        ImageProcessor slice = new ColorProcessor(field.getImage());
        double zoom = (double) SIDE / Math.max(slice.getWidth(), slice.getHeight());
        slice.setInterpolationMethod(zoom < 1 ? ImageProcessor.BILINEAR : ImageProcessor.NONE);
        return new ImageIcon(slice.resize(
                        Math.max(1, (int) (zoom * slice.getWidth())),
                        Math.max(1, (int) (zoom * slice.getHeight())),
                        zoom < 1)
                .getBufferedImage());
    }

    private static Icon draw(Chart chart, Dimension size) {
        Plot plot = Plots.draw(chart);
        plot.setFrameSize(size.width - MARGINS.width, size.height - MARGINS.height);
        plot.setFont(Font.PLAIN, 11);
        plot.addLabel(-0.2, 0, chart.title());
        if (chart.series().size() > 1) {
            // Again, in the smaller font.
            plot.setFont(Font.PLAIN, 10);
            plot.setLegend(null, Plot.AUTO_POSITION);
        }
        return new ImageIcon(plot.getProcessor().getBufferedImage());
    }

    private static JLabel picture(Dimension size) {
        JLabel label = new JLabel("", SwingConstants.CENTER);
        label.setPreferredSize(size);
        label.setOpaque(true);
        label.setBackground(Color.WHITE);
        return label;
    }
}
