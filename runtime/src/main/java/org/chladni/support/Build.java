package org.chladni.support;

import java.util.Objects;

/** This build of Chladni. */
public final class Build {
    private Build() {}

    public static String version() {
        return Objects.requireNonNullElse(Build.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }
}
