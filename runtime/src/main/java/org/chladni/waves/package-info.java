/**
 * The physics: media and their theories, edges, obstacles, incident fields, and the operators that read a field at a
 * point. It solves nothing, and may use {@code laminates} and the packages before it.
 */
package org.chladni.waves;
