/**
 * The settings of an experiment and the results that follow from them; this is what a Java program calls. It joins the
 * solver, the images and the fits, and is the only package that hands the true obstacle to a score. It may use all the
 * numerical packages, and no files or figures.
 */
package org.chladni.experiment;
