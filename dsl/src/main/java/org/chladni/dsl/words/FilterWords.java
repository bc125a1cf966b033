package org.chladni.dsl.words;

import static org.chladni.dsl.vocabulary.Word.Role.FILTER;

import groovy.lang.Closure;
import java.util.List;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.Symbol;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.imaging.Filter;
import org.chladni.imaging.Scale;
import org.chladni.imaging.Threshold;

/** The spectral filters. */
final class FilterWords {
    static final Kind<Filter> ANY = new Kind<>(
            "a filter: tikhonov(…), cutoff(…), landweber(…), filter {…} or none",
            List.of("tikhonov", "cutoff", "landweber", "filter", "none"),
            value -> value instanceof Filter filter ? filter : Symbol.is(value, "none") ? Filter.NONE : null);
    private static final Kind<Scale> SCALE = Kind.choice(List.of(Scale.values()));
    private static final Kind<Object> CUTOFF = numberOr("a number or auto", List.of("auto"));
    private static final Kind<Object> TIKHONOV = numberOr("a number, auto or morozov", List.of("auto", "morozov"));

    private FilterWords() {}

    private static Kind<Object> numberOr(String description, List<String> words) {
        return new Kind<>(
                description,
                words,
                value -> value instanceof Number
                        ? value
                        : Kind.choice(words).convert().apply(value));
    }

    static List<Word> all() {
        String scaleHelp = "relative compares α with σ/σ₁, published with the paper's unweighted matrix";
        return List.of(
                new Word(FILTER, "tikhonov", "The filter φ = t²/(t² + α).")
                        .argument(
                                "alpha",
                                TIKHONOV,
                                "auto",
                                "auto follows the estimated noise; morozov chooses α at each point, in linear sampling")
                        .argument("scale", SCALE, Scale.RELATIVE, scaleHelp)
                        .example("obstacle star(); reconstruct with tikhonov(auto)")
                        .example("obstacle star(); reconstruct with tikhonov(1e-6, scale: published)")
                        .gives((session, given) -> {
                            Object alpha = given.get("alpha", TIKHONOV);
                            Threshold filter = alpha instanceof Number n
                                    ? Filter.tikhonov(n.doubleValue())
                                    : alpha.equals("auto") ? Filter.tikhonov() : Threshold.MOROZOV;
                            return filter.on(given.get("scale", SCALE));
                        }),
                new Word(FILTER, "cutoff", "The filter φ = 1 where t > α, and 0 elsewhere.")
                        .argument("alpha", CUTOFF, "auto", "auto follows the estimated noise")
                        .argument("scale", SCALE, Scale.RELATIVE, scaleHelp)
                        .example("obstacle star(); reconstruct with cutoff(1e-6)")
                        .gives((session, given) -> (given.get("alpha", CUTOFF) instanceof Number n
                                        ? Filter.cutoff(n.doubleValue())
                                        : Filter.cutoff())
                                .on(given.get("scale", SCALE))),
                new Word(FILTER, "landweber", "The filter φ = 1 − (1 − t²)ᵐ.")
                        .argument("steps", Kind.NUMBER, null, "the number m")
                        .example("obstacle star(); reconstruct with landweber(1000)")
                        .gives((session, given) -> Filter.landweber(given.number("steps"))),
                new Word(FILTER, "filter", "A filter of your own, as a function of t = σ/σ₁.")
                        .argument("function", Kind.BLOCK, null, "")
                        .example("obstacle star(); reconstruct with filter { t -> t / (t + 1e-6) }")
                        .gives((session, given) -> {
                            Closure<?> function = given.get("function", Kind.BLOCK);
                            return Filter.of(
                                    "filter {…}",
                                    t -> Kind.NUMBER.require("The value of filter's block", function.call(t)));
                        }));
    }
}
