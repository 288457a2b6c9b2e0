package org.menucost.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
    @TempDir
    Path folder;

    @Test
    void replacesAFileOnlyOnceAllIsWritten() {
        Path file = folder.resolve("a.txt");
        WholeFile.write(file, "old");
        WholeFile.write(file, out -> {
            out.write("σ".repeat(20_000).getBytes(StandardCharsets.UTF_8));
            assertThat(file).hasContent("old");
        });
        assertThat(file).hasSize(40_000);
        assertThat(folder.toFile().list()).containsExactly("a.txt");
    }

    @Test
    void aFailureLeavesTheOldFileAndNoDraft() {
        Path file = folder.resolve("a.txt");
        WholeFile.write(file, "old");
        assertThatThrownBy(() -> WholeFile.write(file, out -> {
                    out.write(new byte[20_000]);
                    throw new IOException("full");
                }))
                .isInstanceOf(InvalidInputException.class);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> WholeFile.write(file, "new")).isInstanceOf(CancelledException.class);
        } finally {
            Thread.interrupted();
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.txt");
    }

    @Test
    void aMissingFolderIsNamed() {
        assertThatThrownBy(() -> WholeFile.write(folder.resolve("none/a.txt"), ""))
                .hasMessageContainingAll("none", "folder exists");
    }
}
