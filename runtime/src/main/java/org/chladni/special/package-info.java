/** Bessel functions of a real argument. It may use only {@code support}. */
package org.chladni.special;
