/**
 * How a guided wave gets from one point of a plate to another: its routes, straight or by the edges, and what each route
 * does to it, which in a composite depends on its direction. Simulation, calibration and locating all ask here. It may use
 * {@code traces} and the packages before that.
 */
package org.chladni.routes;
