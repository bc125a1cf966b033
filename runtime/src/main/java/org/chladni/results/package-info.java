/**
 * Each kind of result, declared once with its name, its picture and its files. It may use the packages inside
 * {@code io} and {@code figure}, and {@code experiment} and the packages before it.
 */
package org.chladni.results;
