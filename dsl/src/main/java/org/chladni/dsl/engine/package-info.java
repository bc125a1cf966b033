/**
 * The two ways to run text: by Groovy, after clauses are rewritten as calls, or directly if it is only words and
 * literals. It may use {@code words} and the packages before it.
 */
package org.chladni.dsl.engine;
