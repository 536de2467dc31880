package org.fieldsmith.imagej.dialog;

import java.util.Locale;
import java.util.Optional;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.fieldsmith.expression.Key;
import org.fieldsmith.expression.Value;
import org.jspecify.annotations.Nullable;

/** The drop-down for a key that takes one of a few words. */
final class KeyChoice implements KeyEditor {
    private static final String LEFT_OUT = "(default)";

    private final Key key;
    private final JComboBox<String> box = new JComboBox<>();
    private final JPanel panel;

    KeyChoice(Key key, Runnable changed) {
        this.key = key;
        if (key.need() == Key.Need.OPTIONAL) {
            box.addItem(LEFT_OUT);
        }
        key.choices().forEach(box::addItem);
        box.addActionListener(event -> changed.run());
        panel = Widgets.row(Widgets.keyLabel(key.name(), box), box);
        Widgets.explain(panel, key.help() + ".");
    }

    @Override
    public String name() {
        return key.name();
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public boolean isShort() {
        return true;
    }

    @Override
    public boolean show(@Nullable Value value) {
        String word = value == null ? LEFT_OUT : value.toString().toLowerCase(Locale.ROOT);
        box.setSelectedItem(word);
        return word.equals(box.getSelectedItem());
    }

    @Override
    public Optional<String> argument() {
        return Optional.of(box.getItemAt(box.getSelectedIndex()))
                .filter(key.choices()::contains)
                .map(word -> key.name() + "=" + word);
    }

    /** A word that is not among the choices changes nothing. */
    @Override
    public void inherit(KeyEditor earlier) {
        if (earlier instanceof KeyChoice other && other.name().equals(name())) {
            box.setSelectedItem(other.box.getSelectedItem());
        }
    }
}
