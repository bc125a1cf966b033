/**
 * Scatterers that poles inside a closed curve cannot stand for: cracks, pits and point masses. Each brings its own fields
 * and its own equations. It may use {@code waves} and the packages before it.
 */
package org.chladni.flaws;
