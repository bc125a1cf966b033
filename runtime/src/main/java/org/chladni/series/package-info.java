/**
 * A plate watched over time: what each recording of a series shows, which defect is which, and the tables and words for
 * that. It may use {@code sizing} and the packages before it.
 */
package org.chladni.series;
