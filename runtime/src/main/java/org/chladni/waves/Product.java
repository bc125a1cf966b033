package org.chladni.waves;

import java.util.ArrayList;
import java.util.List;
import org.chladni.geometry.Frame;

/** The term weight·left(u)·right(v) of a bilinear form in two fields u and v. */
public record Product(double weight, Stencil left, Stencil right) {
    static Product square(double weight, Stencil both) {
        return new Product(weight, both, both);
    }

    /**
     * A shorter sum with the same value for all fields that meet an edge's conditions: terms with a factor that is zero
     * there are dropped, and like terms are merged. Equal operators come back as the same object.
     *
     * @param pairs those that the theory gives at this point
     * @param edge null for an inclusion, where nothing is zero
     */
    public static List<Product> shortened(
            List<Product> terms, Theory theory, List<Theory.Pair> pairs, Edge edge, Frame at) {
        List<Stencil> conditions = edge == null ? List.of() : edge.conditions(pairs);
        List<Stencil> implied = edge != null && edge.holdsAll(pairs) ? theory.zeroWhenHeld(at) : List.of();
        List<Stencil> zero = new ArrayList<>(conditions);
        zero.addAll(implied);
        List<Stencil> factors = new ArrayList<>();
        List<Product> sum = new ArrayList<>();
        for (Product term : terms) {
            if (indexOf(zero, term.left) < 0 && indexOf(zero, term.right) < 0) {
                merge(
                        sum,
                        term.weight,
                        shared(factors, term.left.reducedBy(implied)),
                        shared(factors, term.right.reducedBy(implied)));
            }
        }
        return sum;
    }

    private static void merge(List<Product> sum, double weight, Stencil left, Stencil right) {
        for (int i = 0; i < sum.size(); i++) {
            if (sum.get(i).left.equals(left) && sum.get(i).right.equals(right)) {
                sum.set(i, new Product(sum.get(i).weight + weight, left, right));
                return;
            }
        }
        sum.add(new Product(weight, left, right));
    }

    /** The known operator that matches this one, which joins the known ones if none does. */
    private static Stencil shared(List<Stencil> known, Stencil operator) {
        int index = indexOf(known, operator);
        if (index >= 0) {
            return known.get(index);
        }
        known.add(operator);
        return operator;
    }

    private static int indexOf(List<Stencil> operators, Stencil wanted) {
        for (int i = 0; i < operators.size(); i++) {
            if (operators.get(i).matches(wanted)) {
                return i;
            }
        }
        return -1;
    }
}
