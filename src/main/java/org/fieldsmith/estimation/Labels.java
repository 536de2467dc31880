package org.fieldsmith.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.marginal.joint.ContactRule;
import org.fieldsmith.marginal.joint.Phases;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;

/** The phases of an exemplar: its distinct values or colours, if they are to be taken as labels. Otherwise there are none. */
final class Labels {
    /** An image with more levels than this is taken to be grey, unless the user says otherwise. */
    private static final int MOST_RECOGNISED = 8;

    /** Each phase's value in each channel, in ascending order. */
    private final List<float[]> colours;

    private final double[] fractions;

    private Labels(List<float[]> colours, double[] fractions) {
        this.colours = colours;
        this.fractions = fractions;
    }

    static Labels of(Specimen specimen, Values meaning, Execution execution) {
        int most = meaning == Values.GREY ? 0 : meaning == Values.AUTO ? MOST_RECOGNISED : Phases.MOST_PHASES;
        List<float[]> found = new ArrayList<>();
        long[] counts = new long[most + 1];
        for (int z = 0; z < specimen.shape().nz() && found.size() <= most; z++) {
            execution.report("Counting levels", (double) z / specimen.shape().nz());
            float[][] planes = planes(specimen, z);
            for (int i = 0, phase = 0; i < planes[0].length && found.size() <= most; i++) {
                if (!Float.isNaN(planes[0][i])) {
                    phase = find(found, planes, i, phase);
                    if (phase == found.size()) {
                        found.add(colourAt(planes, i));
                    }
                    counts[phase]++;
                }
            }
        }
        if (found.size() > most && meaning == Values.LABELS) {
            throw BadInputException.in(
                    "values",
                    specimen.name() + " has over " + most
                            + " distinct values, too many for phases. Segment it first, or take them as greys.");
        }
        // Two greys need only one latent field, which the scalar path has.
        if (found.size() > most || (found.size() == 2 && specimen.channels().size() == 1)) {
            return new Labels(List.of(), new double[0]);
        }
        List<float[]> sorted = found.stream().sorted(Arrays::compare).toList();
        return new Labels(
                sorted,
                sorted.stream()
                        .mapToDouble(colour -> (double) counts[found.indexOf(colour)] / specimen.count())
                        .toArray());
    }

    boolean arePhases() {
        return !colours.isEmpty();
    }

    List<Double> fractions() {
        return Arrays.stream(fractions).boxed().toList();
    }

    Term term(ContactRule rule) {
        int phases = colours.size();
        return Phases.term(
                fractions,
                rule,
                IntStream.range(0, phases * colours.get(0).length)
                        .mapToDouble(i -> colours.get(i % phases)[i / phases])
                        .toArray());
    }

    /** What is correlated: the indicator of each phase, or else each channel. */
    List<Feature> features(Specimen specimen, Execution execution) {
        if (!arePhases()) {
            return specimen.channels().stream()
                    .map(channel -> Feature.of(channel, value -> value, specimen.count(), execution))
                    .toList();
        }
        Volume numbers = numbers(specimen, execution);
        List<Feature> indicators = IntStream.range(0, colours.size())
                .mapToObj(phase -> Feature.of(numbers, value -> value == phase ? 1 : 0, specimen.count(), execution))
                .toList();
        if (indicators.stream().anyMatch(Feature::isConstant)) {
            throw BadInputException.in(
                    "input",
                    specimen.name() + " lacks one of the " + colours.size()
                            + " phases that the sections have between them. Give sections that all show the same labels.");
        }
        return indicators;
    }

    /** Each pixel's phase, counted from 0; NaN if it has none. */
    Volume numbers(Specimen specimen, Execution execution) {
        Shape shape = specimen.shape();
        Volume numbers = Volume.zeros(shape, execution);
        numbers.forEachRow(execution, (row, plane, start) -> {
            float[][] planes = planes(specimen, shape.planeOf(row));
            for (int i = start, phase = 0; i < start + shape.nx(); i++) {
                phase = find(colours, planes, i, phase);
                plane[i] = phase == colours.size() ? Float.NaN : (float) phase;
            }
        });
        return numbers;
    }

    String legend() {
        return IntStream.range(0, colours.size())
                .mapToObj(phase -> IntStream.range(0, colours.get(phase).length)
                        .mapToObj(channel -> Decimals.significant(colours.get(phase)[channel], 7))
                        .collect(Collectors.joining(",", phase + " is (", ")")))
                .collect(Collectors.joining(", "));
    }

    private static float[][] planes(Specimen specimen, int z) {
        return specimen.channels().stream().map(channel -> channel.plane(z)).toArray(float[][]::new);
    }

    private static float[] colourAt(float[][] planes, int index) {
        float[] colour = new float[planes.length];
        for (int channel = 0; channel < colour.length; channel++) {
            colour[channel] = planes[channel][index];
        }
        return colour;
    }

    /** The index of a pixel's colour, or the size of the list. The neighbour's is tried first. */
    private static int find(List<float[]> known, float[][] planes, int index, int guess) {
        if (guess < known.size() && matches(known.get(guess), planes, index)) {
            return guess;
        }
        int phase = 0;
        while (phase < known.size() && !matches(known.get(phase), planes, index)) {
            phase++;
        }
        return phase;
    }

    private static boolean matches(float[] colour, float[][] planes, int index) {
        for (int channel = 0; channel < colour.length; channel++) {
            if (planes[channel][index] != colour[channel]) {
                return false;
            }
        }
        return true;
    }
}
