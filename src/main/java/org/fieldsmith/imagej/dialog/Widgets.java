package org.fieldsmith.imagej.dialog;

import ij.io.OpenDialog;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.KeyboardFocusManager;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.io.File;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.Box;
import javax.swing.BoxLayout;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.KeyStroke;
import javax.swing.ListCellRenderer;
import javax.swing.SwingConstants;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;

/** Small pieces that the editors share. */
final class Widgets {
    static final int GAP = 4;
    static final Color ERROR = new Color(0xB00020);

    private static final int TOOLTIP_WIDTH = 320;

    private Widgets() {}

    static HintedField field(int columns, Runnable changed) {
        HintedField field = new HintedField(columns);
        field.getDocument().addDocumentListener(new DocumentListener() {
            @Override
            public void insertUpdate(DocumentEvent event) {
                changed.run();
            }

            @Override
            public void removeUpdate(DocumentEvent event) {
                changed.run();
            }

            @Override
            public void changedUpdate(DocumentEvent event) {
                changed.run();
            }
        });
        return field;
    }

    /** The name of a family's key, wide enough for the fields under it to line up. */
    static JLabel keyLabel(String name, JComponent field) {
        JLabel label = new JLabel(name, SwingConstants.RIGHT);
        label.setLabelFor(field);
        Dimension natural = label.getPreferredSize();
        label.setPreferredSize(new Dimension(Math.max(natural.width, 4 * natural.height), natural.height));
        return label;
    }

    static JButton button(String label, String tip, Runnable action) {
        JButton button = new JButton(label);
        button.setMargin(new Insets(0, GAP, 0, GAP));
        button.setToolTipText(tooltip(tip));
        button.addActionListener(event -> action.run());
        return button;
    }

    /** ImageJ's own file dialogs would write to the recorder. */
    static JButton browse(boolean saving, Consumer<String> chosen) {
        return button("Browse...", "Choose a file.", () -> {
            JFileChooser chooser = new JFileChooser(OpenDialog.getLastDirectory());
            chooser.setFileSelectionMode(saving ? JFileChooser.FILES_ONLY : JFileChooser.FILES_AND_DIRECTORIES);
            Window parent =
                    KeyboardFocusManager.getCurrentKeyboardFocusManager().getActiveWindow();
            int answer = saving ? chooser.showSaveDialog(parent) : chooser.showOpenDialog(parent);
            if (answer == JFileChooser.APPROVE_OPTION) {
                OpenDialog.setLastDirectory(chooser.getCurrentDirectory() + File.separator);
                chosen.accept(chooser.getSelectedFile().getPath());
            }
        });
    }

    /** Side by side, from the left. */
    static JPanel row(JComponent... parts) {
        JPanel row = new JPanel(new GridBagLayout());
        GridBagConstraints place = new GridBagConstraints();
        place.anchor = GridBagConstraints.WEST;
        place.insets = new Insets(1, 0, 1, GAP);
        for (JComponent part : parts) {
            row.add(part, place);
        }
        place.weightx = 1;
        row.add(Box.createGlue(), place);
        return row;
    }

    /** A panel whose parts lie one under another. */
    static JPanel column() {
        JPanel column = new JPanel();
        column.setLayout(new BoxLayout(column, BoxLayout.Y_AXIS));
        return column;
    }

    /** Shows entries as plain text: Swing would take a window's title that starts with a tag for HTML. */
    static <T> ListCellRenderer<T> renderer(Function<T, String> label, Function<T, String> tip) {
        DefaultListCellRenderer plain = new DefaultListCellRenderer();
        plain.putClientProperty("html.disable", true);
        return (list, entry, index, selected, focused) -> {
            plain.getListCellRendererComponent(list, entry == null ? "" : label.apply(entry), index, selected, focused);
            plain.setToolTipText(entry == null ? null : tooltip(tip.apply(entry)));
            return plain;
        };
    }

    /** Gives the tip to each part that has none. */
    static void explain(JComponent component, String tip) {
        if (component.getToolTipText() == null) {
            component.setToolTipText(tooltip(tip));
        }
        if (component instanceof JPanel) {
            for (Component part : component.getComponents()) {
                explain((JComponent) part, tip);
            }
        }
    }

    static String tooltip(String text) {
        return text.length() > 60 ? wrapped(text, TOOLTIP_WIDTH) : "<html>" + escaped(text);
    }

    /** Text for a label, broken into lines of so many pixels. */
    static String wrapped(String text, int width) {
        return "<html><table cellpadding=0 cellspacing=0 width=" + width + "><tr><td>" + escaped(text);
    }

    static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    static void onEscape(JDialog window, Runnable action) {
        window.getRootPane()
                .registerKeyboardAction(
                        event -> action.run(),
                        KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
                        JComponent.WHEN_IN_FOCUSED_WINDOW);
    }
}
