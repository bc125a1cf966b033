/** The wavenumbers at which the factorization theorem does not apply. It may use {@code forward} and the packages before it. */
package org.chladni.resonance;
