/**
 * The words of the language, each declared once, and the list of them all. It may use {@code vocabulary} and the
 * packages before it.
 */
package org.chladni.dsl.words;
