package org.menucost.models;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds real data that is not part of the project. */
public final class SharedData {
    private SharedData() {}

    /** Returns the file, or skips the calling test where it is absent. */
    public static Path file(String name) {
        Path file = Path.of(System.getProperty("project.root", ".."))
                .resolve("../shared/data")
                .resolve(name)
                .normalize();
        Assumptions.assumeTrue(Files.exists(file), "Skipped: " + name + " is not in ../shared/data.");
        return file;
    }
}
