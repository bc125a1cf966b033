/**
 * The order in which starts, edges and numbers of obstacles are tried, and when to stop. It may use all other packages of
 * {@code refine} and those before them.
 */
package org.chladni.refine.search;
