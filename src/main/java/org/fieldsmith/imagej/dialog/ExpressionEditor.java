package org.fieldsmith.imagej.dialog;

import java.awt.Insets;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import org.fieldsmith.command.Option;
import org.fieldsmith.expression.Term;
import org.fieldsmith.expression.TermParser;
import org.fieldsmith.expression.Value;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;

/** An expression, as a sum of products of terms with named fields, or as text that is typed. */
final class ExpressionEditor implements Editor {
    private static final String PLUS = "+";
    private static final String TIMES = "\u00d7";

    /** A term, and how it joins those before it. A factor has no weight. */
    private record Line(JComboBox<String> sign, JTextField weight, TermEditor term) {
        boolean adds() {
            return sign.getSelectedIndex() == 0;
        }
    }

    private final Option option;
    private final Runnable changed;
    private final List<Line> lines = new ArrayList<>();
    private final JPanel panel = Widgets.column();
    private final JTextField typed;
    private final JToggleButton typing = new JToggleButton("Type");
    private Scene scene = Scene.UNKNOWN;

    ExpressionEditor(Option option, Runnable changed) {
        this.option = option;
        this.changed = changed;
        typed = Widgets.field(27, changed);
        typing.setMargin(new Insets(0, Widgets.GAP, 0, Widgets.GAP));
        typing.setToolTipText("Type the expression, or go back to the fields.");
        typing.addActionListener(event -> switchMode());
        setText("");
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public String text() {
        return typing.isSelected() ? typed.getText().strip() : composed();
    }

    @Override
    public void setText(String text) {
        typed.setText(text);
        typing.setSelected(!decompose(text));
        arrange();
    }

    @Override
    public void refresh(Scene now) {
        scene = now;
        lines.forEach(line -> line.term().refresh(now));
    }

    /** Chooses a family, if none is. */
    void start() {
        if (!typing.isSelected()) {
            lines.get(0).term().start();
        }
    }

    private void switchMode() {
        if (!typing.isSelected()) {
            // Text that the fields cannot hold stays as it is.
            setText(typed.getText());
            return;
        }
        try {
            typed.setText(composed());
        } catch (BadInputException shownInPlace) {
            typing.setSelected(false);
        }
        arrange();
    }

    private String composed() {
        List<Line> chosen =
                lines.stream().filter(line -> !line.term().text().isEmpty()).toList();
        boolean weighted = chosen.stream().skip(1).anyMatch(Line::adds);
        StringBuilder text = new StringBuilder();
        for (Line line : chosen) {
            String weight = KeyField.number("weight", line.weight().getText().strip());
            boolean adds = text.isEmpty() || line.adds();
            text.append(text.isEmpty() ? "" : adds ? "+" : "*");
            if (weighted && adds && !weight.isEmpty()) {
                text.append(Decimals.parse(weight).isPresent() ? weight : "(" + weight + ")")
                        .append('*');
            }
            text.append(line.term().text());
        }
        return text.toString();
    }

    /** Fills the lines from the text, and says whether they can hold it. */
    private boolean decompose(String text) {
        lines.clear();
        if (text.isBlank()) {
            addLine(true, 1);
            return true;
        }
        try {
            Term whole = TermParser.parse(text);
            List<Term> summands = parts(whole, Term.SUM);
            double[] weights =
                    whole.name().equals(Term.SUM) && whole.arguments().get(Term.WEIGHTS) instanceof Value.Numbers given
                            ? given.toArray()
                            : new double[] {1};
            boolean fits = weights.length == summands.size() && (weights.length > 1 || weights[0] == 1);
            for (int i = 0; fits && i < weights.length; i++) {
                List<Term> factors = parts(summands.get(i), Term.PRODUCT);
                for (int j = 0; j < factors.size(); j++) {
                    fits &= addLine(j == 0, weights[i]).term().show(factors.get(j));
                }
            }
            return fits && !lines.isEmpty();
        } catch (BadInputException shownInPlace) {
            return false;
        }
    }

    private static List<Term> parts(Term term, String combination) {
        return term.name().equals(combination) && term.arguments().get(Term.TERMS) instanceof Value.Terms parts
                ? parts.values()
                : List.of(term);
    }

    private Line addLine(boolean adds, double weight) {
        Line line = new Line(new JComboBox<>(), Widgets.field(3, changed), new TermEditor(option, changed));
        line.sign().addItem(PLUS);
        if (!option.is(Option.MARGINAL) || !adds) {
            line.sign().addItem(TIMES);
        }
        line.sign().setSelectedItem(adds ? PLUS : TIMES);
        line.sign().setToolTipText("Add this term, or multiply the one before by it.");
        line.sign().addActionListener(event -> arrange());
        line.weight().setText(Decimals.exact(weight));
        line.weight().setToolTipText("The weight of this term.");
        line.term().refresh(scene);
        lines.add(line);
        return line;
    }

    /** The new term takes half of the first one's weight, so that shares still sum to 1. */
    private void addTerm() {
        double half = weightOf(lines.get(0)) / 2;
        lines.get(0).weight().setText(Decimals.exact(half));
        addLine(true, half).term().start();
        arrange();
    }

    private void remove(Line line) {
        lines.remove(line);
        if (line.adds()) {
            lines.get(0).weight().setText(Decimals.significant(weightOf(lines.get(0)) + weightOf(line), 12));
        }
        arrange();
    }

    private static double weightOf(Line line) {
        return Decimals.parse(line.weight().getText()).orElse(1);
    }

    private void arrange() {
        panel.removeAll();
        if (typing.isSelected()) {
            panel.add(Widgets.row(typed, typing));
        } else {
            boolean weighted = lines.stream().skip(1).anyMatch(Line::adds);
            for (Line line : lines) {
                line.weight().setVisible(weighted && line.adds());
                panel.add(
                        line.equals(lines.get(0))
                                ? Widgets.row(
                                        line.weight(),
                                        line.term().dropDown(),
                                        Widgets.button("Add", "Add a term.", this::addTerm),
                                        typing)
                                : Widgets.row(
                                        line.sign(),
                                        line.weight(),
                                        line.term().dropDown(),
                                        Widgets.button("\u2212", "Remove this term.", () -> remove(line))));
                panel.add(line.term().keys());
            }
        }
        Widgets.explain(typed, option.description());
        panel.revalidate();
        panel.repaint();
        changed.run();
    }
}
