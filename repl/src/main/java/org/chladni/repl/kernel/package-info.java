/**
 * The Jupyter kernel. It may use the language and the runtime. JJava's library supplies the messages and their signed
 * wire format; the loops that serve them are here.
 */
package org.chladni.repl.kernel;
