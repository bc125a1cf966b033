/**
 * The choices of a boundary fit and the curves that it returns: the types that Java programs use. It may use {@code waves}
 * and the packages before it. The fit itself is in {@code model}, {@code descent}, {@code starts}, {@code verdict} and
 * {@code search}, each of which may use those before it. None of them sees the true obstacle.
 */
package org.chladni.refine;
