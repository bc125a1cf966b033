/**
 * Guesses to begin a fit with, from an image, from the data, from the user or from an earlier fit. A new way to start is
 * a class that implements {@code Start} and an entry in {@code Starts}. It may use {@code refine.descent},
 * {@code imaging}, {@code locate} and the packages before them.
 */
package org.chladni.refine.starts;
