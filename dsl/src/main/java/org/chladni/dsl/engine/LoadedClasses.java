package org.chladni.dsl.engine;

import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.control.ClassNodeResolver;
import org.codehaus.groovy.control.CompilationUnit;

/** Resolves class names by loading them. Groovy would also search for source files and decompile, which is slow. */
final class LoadedClasses extends ClassNodeResolver {
    @Override
    public LookupResult findClassNode(String name, CompilationUnit unit) {
        try {
            return new LookupResult(
                    null, ClassHelper.make(unit.getClassLoader().getParent().loadClass(name)));
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            return null;
        }
    }
}
