/**
 * One page for a reader who will not run a script: findings in plain words, pictures, warnings, and what reproduces them.
 * It may use {@code results} and the packages before it.
 */
package org.chladni.report;
