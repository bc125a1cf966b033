/**
 * Simulated traces: the solver's fields at the frequencies of a pulse, with the echoes of a plate's edges. It may use
 * {@code forward} and the packages before it.
 */
package org.chladni.forward.traces;
