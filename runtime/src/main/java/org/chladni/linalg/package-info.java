/**
 * Dense real and complex matrices: products, least squares, singular values and eigenvalues. It may use {@code support}
 * and EJML. Where a routine overlaps one of EJML's, its comment says why it is kept; those times are for one thread of
 * an AMD EPYC with OpenJDK 17 and EJML 0.46.
 */
package org.chladni.linalg;
