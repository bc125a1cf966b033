/**
 * From data to a list of defects, each with a place, a radius and a score. It may use {@code conditioning},
 * {@code data} and the packages before them, and never sees an obstacle.
 */
package org.chladni.locate;
