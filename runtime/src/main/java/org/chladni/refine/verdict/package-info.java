/**
 * Judges fits: whether a candidate passes by itself, which of several is best, and what the user is told. It may use
 * {@code refine.descent} and the packages before it.
 */
package org.chladni.refine.verdict;
