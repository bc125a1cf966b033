/**
 * Points, smooth closed curves, regions and grids. It knows nothing of waves, and may use {@code linalg} and the
 * packages before it, JTS for polygons, and Commons Math for the FFT and splines.
 */
package org.chladni.geometry;
