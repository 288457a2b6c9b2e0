package org.menucost.examples;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.menucost.api.Progress;

/** The tables and figures of one text. */
interface Replication {
    /** Returns the text's authors, year and title. */
    String title();

    /** Computes the exhibits. Those that need outside data look for it in this folder, and are skipped without it. */
    List<Exhibit> exhibits(Optional<Path> data, Progress progress);

    /** Returns the folder named by {@code -Ddata}. */
    static Optional<Path> dataFolder() {
        return Optional.of(System.getProperty("data", ""))
                .filter(name -> !name.isEmpty())
                .map(Path::of);
    }

    /** Prints the exhibits, with outside data from the folder named by {@code -Ddata}. */
    default void print() {
        System.out.println(title() + "\n");
        exhibits(dataFolder(), new ProgressBar()).forEach(exhibit -> System.out.println(exhibit.text()));
    }
}
