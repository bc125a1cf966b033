/**
 * Multiple scattering among many bodies: each is factorised once by itself, they act on one another through Graf's
 * addition theorem, and an iteration finds the fields that suit them all. It knows nothing of shapes, edges or where
 * poles lie. It may use {@code waves} and the packages before it.
 */
package org.chladni.coupling;
