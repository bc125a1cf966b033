/**
 * The mathematics of a fit: the curves as a vector of unknowns, the data with their weights and noise, what the curves
 * predict, and the derivative of that prediction. It may use {@code forward} and the packages before it.
 */
package org.chladni.refine.model;
