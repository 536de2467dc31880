package org.fieldsmith.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fieldsmith.expression.Term;
import org.fieldsmith.marginal.Law;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.Marginals;
import org.fieldsmith.marginal.joint.JointLaw;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.transform.HermiteSeries;
import org.fieldsmith.transform.Transform;
import org.fieldsmith.transform.joint.HermiteExpansion;
import org.fieldsmith.transform.joint.JointTransform;

/**
 * A transform's Hermite series, cut at an order.
 *
 * @param coefficients for each order, or each multi-index such as "2,0", every channel's coefficient of the probabilists' polynomials
 * @param shareBeyond for each channel, the share of its variance that was cut off. It bounds the change in its correlation at any lag
 */
public record Truncation(int order, Map<String, List<Double>> coefficients, List<Double> shareBeyond) {
    private static final int HIGHEST_SCALAR_ORDER = 30;

    static Truncation of(Law law, int order) {
        if (law instanceof Marginal marginal) {
            requireOrder(order, HIGHEST_SCALAR_ORDER, "");
            HermiteSeries series = new HermiteSeries(Transform.of(marginal).staircase());
            Map<String, List<Double>> coefficients = new LinkedHashMap<>();
            IntStream.rangeClosed(0, order)
                    .forEach(n -> coefficients.put(Integer.toString(n), List.of(series.coefficient(n))));
            return new Truncation(order, coefficients, List.of(series.shareBeyond(order)));
        }
        HermiteExpansion expansion = expand(JointTransform.of((JointLaw) law), order);
        return new Truncation(order, expansion.coefficients(), expansion.shareBeyond());
    }

    static HermiteExpansion expand(JointTransform transform, int order) {
        requireOrder(
                order,
                HermiteExpansion.highestOrder(transform.latents()),
                " for " + transform.latents() + " latent fields");
        return new HermiteExpansion(transform, order);
    }

    /** The law of a scalar series. */
    Marginal toMarginal() {
        return Marginals.CATALOGUE.build(Term.of("hermite")
                .with(
                        "coefficients",
                        coefficients.values().stream()
                                .mapToDouble(ofChannels -> ofChannels.get(0))
                                .toArray()));
    }

    private static void requireOrder(int order, int highest, String context) {
        if (order < 1 || order > highest) {
            throw BadInputException.in(
                    "order", "The series cannot be cut at order " + order + context + ". Give 1 to " + highest + ".");
        }
    }
}
