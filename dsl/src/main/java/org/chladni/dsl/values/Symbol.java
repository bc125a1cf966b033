package org.chladni.dsl.values;

/** A word that stands for itself, such as free or auto. The clause that receives it gives it its meaning. */
public record Symbol(String name) {
    /** Whether a value is this word, bare or in quotes. */
    public static boolean is(Object value, String name) {
        return (value instanceof Symbol || value instanceof CharSequence)
                && value.toString().equals(name);
    }

    @Override
    public String toString() {
        return name;
    }
}
