/**
 * What a located defect is, and how large: holes, cracks and pits, fitted to traces with the model of the bench. It may use
 * {@code refine.verdict} and the packages before it, and never sees the true obstacle.
 */
package org.chladni.sizing;
