/**
 * What programs and the command line call to run scripts. It joins the packages inside it, and may use them and the
 * runtime. It has no numerics.
 */
package org.chladni.dsl;
