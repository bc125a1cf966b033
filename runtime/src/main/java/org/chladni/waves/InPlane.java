package org.chladni.waves;

import java.util.ArrayList;
import java.util.List;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;

/**
 * A vector field in a plate's plane, v = ∇P + (∂y H, -∂x H), and its stresses by Hooke's law of plane stress. For a
 * stretching wave v is the displacement. For a thick plate in bending it is the rotation, and its stresses are the moments.
 *
 * @param potential the operator that reads P
 * @param stream the operator that reads H
 */
record InPlane(Stencil potential, Stencil stream, double nu) {
    /** v·d. */
    Stencil along(Point d) {
        return potential.along(d).plus(1, stream.along(d.turned()));
    }

    /** σ_dd on a cut with the normal d: v_d,d + ν·v_e,e, where e is along the cut. */
    Stencil normalStress(Point d) {
        return along(d).along(d).plus(nu, along(d.turned()).along(d.turned()));
    }

    /** σ_nτ = ½(1 - ν)·(v_n,τ + v_τ,n). */
    Stencil shearStress(Frame at) {
        return along(at.normal())
                .along(at.tangent())
                .plus(1, along(at.tangent()).along(at.normal()))
                .times((1 - nu) / 2);
    }

    /** σ_nn² + (1 - ν²)·v_τ,τ² + 2·σ_nτ²/(1 - ν), followed by the theory's other terms. */
    List<Product> strainEnergy(Frame at, Product... others) {
        List<Product> terms = new ArrayList<>(List.of(
                Product.square(1, normalStress(at.normal())),
                Product.square(1 - nu * nu, along(at.tangent()).along(at.tangent())),
                Product.square(2 / (1 - nu), shearStress(at))));
        terms.addAll(List.of(others));
        return terms;
    }

    /**
     * The terms of {@link Theory#turning}. The tangent turns by ∂h/∂s, which gives v_τ a share of v_n. By parts that adds
     * ∂s(σ_nτ·v_n) with each field in each place, where ∂s σ_nτ = σ_nτ,τ + c·(σ_ττ - σ_nn), and ∂s v_n = v_n,τ since v_τ = 0.
     */
    List<Product> turning(Frame at) {
        Point t = at.tangent();
        Stencil shear = shearStress(at);
        Stencil shearSlope = shear.along(t).plus(at.curvature(), normalStress(t).plus(-1, normalStress(at.normal())));
        Stencil across = along(at.normal());
        Stencil acrossSlope = across.along(t);
        return List.of(
                new Product(1, shearSlope, across),
                new Product(1, across, shearSlope),
                new Product(1, shear, acrossSlope),
                new Product(1, acrossSlope, shear));
    }
}
