package org.fieldsmith.imagej.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.fieldsmith.expression.Key;
import org.fieldsmith.expression.Term;
import org.fieldsmith.expression.TermParser;
import org.fieldsmith.expression.Value;
import org.fieldsmith.marginal.Marginals;
import org.jspecify.annotations.Nullable;

/** A copula's marginals: a drop-down with named fields for each channel. */
final class MarginalsEditor implements KeyEditor {
    private static final int FEWEST = 2;

    private final Key key;
    private final Runnable changed;
    private final List<TermEditor> channels = new ArrayList<>();
    private final JPanel panel = Widgets.column();

    MarginalsEditor(Key key, Runnable changed) {
        this.key = key;
        this.changed = changed;
        show(TermParser.parse(key.example()).arguments().get(Term.TERMS));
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
    public boolean show(@Nullable Value value) {
        channels.clear();
        boolean fits =
                value instanceof Value.Terms terms && terms.values().stream().allMatch(term -> add().show(term));
        arrange();
        return fits;
    }

    @Override
    public Optional<String> argument() {
        return Optional.of(channels.stream()
                .map(TermEditor::text)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(",", key.name() + "=(", ")")));
    }

    @Override
    public void inherit(KeyEditor earlier) {
        if (earlier instanceof MarginalsEditor other) {
            channels.clear();
            channels.addAll(other.channels);
            arrange();
        }
    }

    private TermEditor add() {
        TermEditor channel = new TermEditor(List.of(Marginals.CATALOGUE), false, "none", changed);
        channels.add(channel);
        return channel;
    }

    private void arrange() {
        panel.removeAll();
        for (TermEditor channel : channels) {
            int index = channels.indexOf(channel);
            JButton button = index == 0
                    ? Widgets.button("+", "Add a channel.", () -> {
                        add().start();
                        arrange();
                    })
                    : Widgets.button("\u2212", "Remove this channel.", () -> {
                        channels.remove(channel);
                        arrange();
                    });
            button.setVisible(index == 0 || channels.size() > FEWEST);
            panel.add(Widgets.row(new JLabel("channel " + (index + 1)), channel.dropDown(), button));
            panel.add(channel.keys());
        }
        panel.revalidate();
        panel.repaint();
        changed.run();
    }
}
