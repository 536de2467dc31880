package org.fieldsmith.imagej.dialog;

import ij.WindowManager;
import java.awt.BorderLayout;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.fieldsmith.command.Option;
import org.fieldsmith.imagej.OpenImages;

/** A drop-down of the open images, after an entry that leaves the option out, and a button to choose a file. */
final class ImageEditor implements Editor {
    private final Option option;
    private final JComboBox<String> box = new JComboBox<>();
    private final JPanel panel = new JPanel(new BorderLayout(Widgets.GAP, 0));

    ImageEditor(Option option, Runnable changed) {
        this.option = option;
        box.setPrototypeDisplayValue("m".repeat(24));
        box.setRenderer(Widgets.renderer(String::valueOf, String::valueOf));
        setText("");
        box.addActionListener(event -> changed.run());
        panel.add(box);
        panel.add(
                Widgets.browse(false, file -> {
                    setText(file);
                    changed.run();
                }),
                BorderLayout.EAST);
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public String text() {
        return box.getSelectedIndex() < 1 ? "" : box.getItemAt(box.getSelectedIndex());
    }

    @Override
    public void setText(String text) {
        Set<String> entries = new LinkedHashSet<>(List.of(implied()));
        entries.addAll(List.of(WindowManager.getImageTitles()));
        if (!text.isEmpty()) {
            entries.add(text);
        }
        DefaultComboBoxModel<String> model = new DefaultComboBoxModel<>(entries.toArray(String[]::new));
        model.setSelectedItem(text.isEmpty() ? implied() : text);
        box.setModel(model);
    }

    @Override
    public void refresh(Scene scene) {
        setText(text());
    }

    private String implied() {

        return switch (option.name()) {
            case OpenImages.INPUT ->
                OpenImages.active()
                        .map(image -> "(active: " + image.getTitle() + ")")
                        .orElse("(no image is open)");
            case OpenImages.MASK -> "(the selection, if there is one)";
            default -> "(none)";
        };
    }
}
