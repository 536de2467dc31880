package org.fieldsmith.imagej.dialog;

import java.awt.BorderLayout;
import java.util.concurrent.ThreadLocalRandom;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.fieldsmith.command.Option;

/** A text field, with its unit or a button that fills it. */
final class TextEditor implements Editor {
    static final String SEED = "seed";

    private final HintedField field;
    private final JPanel panel = new JPanel(new BorderLayout(Widgets.GAP, 0));

    private TextEditor(int columns, Runnable changed) {
        field = Widgets.field(columns, changed);
        panel.add(field);
    }

    static TextEditor of(Option option, Runnable changed) {
        boolean wide = option.kind() == Option.Kind.FILE
                || option.is(Option.MODEL)
                || option.name().equals("components");
        TextEditor editor = new TextEditor(wide ? 24 : 14, changed);
        editor.field.setHint(option.name().equals("size") ? "" : Hints.placeholder(option));
        if (wide) {
            editor.append(Widgets.browse(
                    option.is(Option.SAVE),
                    file -> editor.setText(
                            // An option that is text and names models takes a list of them.
                            option.kind() == Option.Kind.FILE || editor.text().isEmpty()
                                    ? file
                                    : editor.text() + "," + file)));
        } else if (option.name().equals(SEED)) {
            editor.append(Widgets.button("New seed", "Draw another realisation.", () -> editor.setText(newSeed())));
        } else if (option.name().equals("size")) {
            editor.append(new JLabel("pixels, as in 640x480"));
        }
        return editor;
    }

    /** Short, so that it is easy to copy. */
    static String newSeed() {
        return Integer.toString(ThreadLocalRandom.current().nextInt(1, 1_000_000));
    }

    private void append(JComponent extra) {
        panel.add(extra, BorderLayout.EAST);
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public String text() {
        return field.getText().strip();
    }

    @Override
    public void setText(String text) {
        field.setText(text);
    }
}
