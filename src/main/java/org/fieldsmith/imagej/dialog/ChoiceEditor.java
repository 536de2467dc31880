package org.fieldsmith.imagej.dialog;

import javax.swing.JComboBox;
import javax.swing.JComponent;
import org.fieldsmith.command.Option;

/** A drop-down of an option's choices, after an entry that leaves the option out. */
final class ChoiceEditor implements Editor {
    private final JComboBox<String> box = new JComboBox<>();

    ChoiceEditor(Option option, Runnable changed) {
        box.addItem(
                Hints.defaultOf(option).map(word -> "(default: " + word + ")").orElse("(default)"));
        option.choices().forEach(box::addItem);
        box.addActionListener(event -> changed.run());
    }

    @Override
    public JComponent component() {
        return box;
    }

    @Override
    public String text() {
        return box.getSelectedIndex() == 0 ? "" : box.getItemAt(box.getSelectedIndex());
    }

    @Override
    public void setText(String text) {
        box.setSelectedIndex(0);
        box.setSelectedItem(text);
    }
}
