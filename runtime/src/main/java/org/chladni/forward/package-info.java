/**
 * From obstacles to fields and data, by the method of fundamental solutions, joined to the equations of cracks, pits and
 * masses. The centres of the fundamental solutions are called poles in the code and sources in messages, as in the word
 * {@code solver sources}. It may use {@code coupling} and the packages before it.
 */
package org.chladni.forward;
