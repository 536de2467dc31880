package org.fieldsmith.imagej.dialog;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Dialog;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JScrollBar;
import javax.swing.JScrollPane;
import javax.swing.Timer;
import javax.swing.WindowConstants;
import org.fieldsmith.command.Operation;
import org.fieldsmith.command.Option;
import org.fieldsmith.command.Preview;
import org.fieldsmith.imagej.OpenImages;
import org.fieldsmith.support.BadInputException;

/** The window around a form. It does not block ImageJ, so that images can be opened and selections drawn meanwhile. */
final class OptionsDialog {
    /** A pause in typing, after which the entries are checked and previewed. */
    private static final int PAUSE_MILLIS = 200;

    /** Errors and further terms come and go within this, so the window does not jump sideways. */
    private static final int FORM_WIDTH = 500;

    private static final int BORDER = 8;

    private final Operation operation;
    private final CompletableFuture<Optional<Map<Option, String>>> answer;
    private final JDialog window;
    private final Timer pause = new Timer(PAUSE_MILLIS, null);
    private final Form form;
    private final Optional<PreviewPane> preview;

    /** The values and the state of the images that the preview and the errors belong to. */
    private List<?> shown = List.of();

    OptionsDialog(Operation operation, CompletableFuture<Optional<Map<Option, String>>> answer, boolean modal) {
        this.operation = operation;
        this.answer = answer;
        // A window manager puts a dialog just above its owner, and ImageJ's toolbar lies under the images.
        window = new JDialog(
                (Window) null,
                operation.title().replace("...", ""),
                modal ? Dialog.DEFAULT_MODALITY_TYPE : Dialog.ModalityType.MODELESS);
        Optional.ofNullable(IJ.getInstance()).ifPresent(imagej -> window.setIconImages(imagej.getIconImages()));
        window.setName(window.getTitle());
        form = new Form(operation, pause::restart);
        preview = Preview.isOffered(operation) ? Optional.of(new PreviewPane(operation, this::show)) : Optional.empty();
    }

    void open(Map<Option, String> values, Optional<BadInputException> problem) {
        window.setContentPane(contents());
        form.setValues(values);
        pause.setRepeats(false);
        pause.addActionListener(event -> update());
        update();
        problem.ifPresent(this::show);
        window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        window.addWindowListener(new WindowAdapter() {
            @Override
            public void windowActivated(WindowEvent event) {
                pause.restart();
            }

            @Override
            public void windowClosed(WindowEvent event) {
                close(Optional.empty());
            }
        });
        Widgets.onEscape(window, window::dispose);
        window.setLocationRelativeTo(null);
        window.setVisible(true);
    }

    private JComponent contents() {
        JPanel top = new JPanel(new BorderLayout());
        top.add(form.component(), BorderLayout.NORTH);
        top.add(Box.createHorizontalStrut(FORM_WIDTH), BorderLayout.SOUTH);
        JScrollPane scrolling = new JScrollPane(top);
        scrolling.setBorder(BorderFactory.createEmptyBorder());
        scrolling.getVerticalScrollBar().setUnitIncrement(2 * BORDER);
        JPanel contents = new JPanel(new BorderLayout(BORDER, BORDER));
        contents.setBorder(BorderFactory.createEmptyBorder(BORDER, BORDER, BORDER, BORDER));
        contents.add(scrolling);
        JLabel purpose =
                new JLabel(Widgets.wrapped(operation.description(), preview.isPresent() ? 2 * FORM_WIDTH : FORM_WIDTH));
        purpose.setFont(purpose.getFont().deriveFont(Font.PLAIN));
        contents.add(purpose, BorderLayout.NORTH);
        preview.ifPresent(pane -> {
            JPanel side = new JPanel(new BorderLayout());
            side.add(pane.component(), BorderLayout.NORTH);
            contents.add(side, BorderLayout.EAST);
        });
        contents.add(buttons(), BorderLayout.SOUTH);
        return contents;
    }

    private JComponent buttons() {
        JButton ok = Widgets.button("OK", "Run the command.", this::accept);
        JButton cancel = Widgets.button("Cancel", "Close without running.", window::dispose);
        ok.setPreferredSize(cancel.getPreferredSize());
        window.getRootPane().setDefaultButton(ok);
        JButton reopen = Widgets.button("From image...", "Take the settings that made an open image.", () -> {});
        reopen.addActionListener(event -> results().show(reopen, 0, reopen.getHeight()));
        reopen.setVisible(Settings.drawsImages(operation));
        JPanel buttons = new JPanel(new BorderLayout());
        buttons.add(Widgets.row(
                Widgets.button("Help", "List the options.", () -> Help.show(operation, window)),
                Widgets.button(
                        "Reset", "Go back to the starting values.", () -> form.setValues(Settings.examples(operation))),
                reopen));
        buttons.add(Widgets.row(ok, cancel), BorderLayout.EAST);
        return buttons;
    }

    /** The open images that this command made. */
    private JPopupMenu results() {
        JPopupMenu menu = new JPopupMenu();
        for (ImagePlus image : OpenImages.all()) {
            Settings.of(operation, image)
                    .ifPresent(values -> menu.add("<html>" + Widgets.escaped(image.getTitle()))
                            .addActionListener(event -> form.setValues(values)));
        }
        if (menu.getComponentCount() == 0) {
            menu.add("No open image was made by this command").setEnabled(false);
        }
        return menu;
    }

    private void update() {
        if (answer.isDone()) {
            return;
        }
        try {
            Map<Option, String> values = form.values();
            form.refresh(Scene.of(operation, values));
            List<?> state = List.of(values, stateOfImages());
            if (!state.equals(shown)) {
                shown = state;
                form.clearErrors();
                preview.ifPresent(pane -> pane.request(values));
            }
        } catch (BadInputException e) {
            shown = List.of();
            preview.ifPresent(PreviewPane::withdraw);
            form.show(e);
        }
        fit();
    }

    private List<?> stateOfImages() {
        return operation.option(OpenImages.INPUT).isEmpty()
                ? List.of()
                : Stream.concat(Stream.ofNullable(WindowManager.getCurrentImage()), OpenImages.all().stream())
                        .map(image -> image + " " + image.getID() + " " + image.getRoi())
                        .toList();
    }

    private void show(Throwable failure) {
        form.show(failure);
        fit();
    }

    /** The window follows its contents, as far as the screen allows; then the form scrolls. */
    private void fit() {
        window.addNotify();
        Rectangle screen = GUI.getMaxWindowBounds(window.getLocation());
        Dimension wanted = window.getPreferredSize();
        int bar = wanted.height > screen.height ? new JScrollBar().getPreferredSize().width : 0;
        int width = Math.min(screen.width, Math.max(window.getWidth(), wanted.width + bar));
        int height = Math.min(screen.height, wanted.height);
        if (width != window.getWidth() || height != window.getHeight()) {
            window.setBounds(
                    Math.max(screen.x, Math.min(window.getX(), screen.x + screen.width - width)),
                    Math.max(screen.y, Math.min(window.getY(), screen.y + screen.height - height)),
                    width,
                    height);
            window.validate();
        }
    }

    private void accept() {
        try {
            close(Optional.of(form.values()));
            window.dispose();
        } catch (BadInputException e) {
            show(e);
        }
    }

    private void close(Optional<Map<Option, String>> result) {
        pause.stop();
        preview.ifPresent(PreviewPane::close);
        answer.complete(result);
    }
}
