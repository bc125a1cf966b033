/** Plates of fibre-reinforced plies, and their guided waves by exact elasticity. It may use {@code support} and {@code linalg}. */
package org.chladni.laminates;
