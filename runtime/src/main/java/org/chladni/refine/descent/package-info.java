/**
 * From one guess to one estimate: damped Gauss–Newton steps from coarse to fine detail, with a prior on each curve that
 * the evidence chooses, and the posterior that gives the band. It may use {@code refine.model} and the packages before it.
 */
package org.chladni.refine.descent;
