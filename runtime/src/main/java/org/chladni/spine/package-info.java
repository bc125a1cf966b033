/**
 * Line sources along the middle of a slender obstacle, which stand for the very many poles that its thickness would call
 * for. It may use {@code waves} and the packages before it.
 */
package org.chladni.spine;
