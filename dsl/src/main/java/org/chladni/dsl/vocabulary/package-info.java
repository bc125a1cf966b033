/**
 * What a word is: its parameters, help and action, and the values given to it. It may use {@code session} and the
 * packages before it.
 */
package org.chladni.dsl.vocabulary;
