/**
 * Checks that data are what the methods assume: scattered, outgoing, free of outliers and more than noise. It may use
 * {@code data} and the packages before it, and never sees an obstacle or a solver.
 */
package org.chladni.screening;
