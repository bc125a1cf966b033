/**
 * From data measured near an obstacle to its far field. It may use {@code data} and the packages before it, and never
 * sees an obstacle or a solver.
 */
package org.chladni.transform;
