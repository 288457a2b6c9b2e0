package org.menucost.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rw-rw-rw-", "rwxr-x---", "r--r--r--"})
    @DisabledOnOs(OS.WINDOWS)
    void permissionsStayAndCoverTheDraft(String mode) throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
        WholeFile.write(file, out -> {
            assertThat(folder.toFile().listFiles())
                    .hasSize(2)
                    .allSatisfy(each -> assertThat(mode(each.toPath())).isEqualTo(mode));
            out.write('x');
        });
        assertThat(file).hasContent("x");
        assertThat(mode(file)).isEqualTo(mode);
    }

    private static String mode(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aNewFileGetsTheUsualPermissions() throws IOException {
        WholeFile.write(folder.resolve("a.txt"), "");
        assertThat(mode(folder.resolve("a.txt"))).isEqualTo(mode(Files.createFile(folder.resolve("b.txt"))));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void ownerAndGroupStay() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "old");
        assumeTrue(Files.getAttribute(file, "unix:uid").equals(0), "Only root can give a file away.");
        Files.setAttribute(file, "unix:uid", 4321);
        Files.setAttribute(file, "unix:gid", 8765);
        WholeFile.write(file, "new");
        assertThat(Files.readAttributes(file, "unix:uid,gid"))
                .containsEntry("uid", 4321)
                .containsEntry("gid", 8765);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksStayAndTheirTargetIsWrittenEvenIfItIsNew() throws IOException {
        Files.createDirectories(folder.resolve("paper/tables"));
        Files.createSymbolicLink(folder.resolve("tables"), Path.of("paper/tables"));
        Path second = Files.createSymbolicLink(folder.resolve("tables/b.txt"), Path.of("../c.txt"));
        Path first = Files.createSymbolicLink(folder.resolve("a.txt"), Path.of("tables/b.txt"));
        Path target = folder.resolve("paper/c.txt");
        WholeFile.write(first, "old");
        Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-r-----"));
        WholeFile.write(first, "new");
        assertThat(first).isSymbolicLink();
        assertThat(second).isSymbolicLink();
        assertThat(target).hasContent("new");
        assertThat(mode(target)).isEqualTo("rw-r-----");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLoopOfLinksAndALinkToAFolderAreRefused() throws IOException {
        Path loop = Files.createSymbolicLink(folder.resolve("a.txt"), Path.of("a.txt"));
        assertThatThrownBy(() -> WholeFile.write(loop, "")).hasMessageContainingAll("a.txt", "loop");
        Path link = Files.createSymbolicLink(folder.resolve("b.txt"), Files.createDirectory(folder.resolve("c")));
        assertThatThrownBy(() -> WholeFile.write(link, "")).hasMessageContainingAll("b.txt", "ordinary file");
    }

    @Test
    void aMissingFolderIsNamed() {
        assertThatThrownBy(() -> WholeFile.write(folder.resolve("none/a.txt"), ""))
                .hasMessageContainingAll("none", "folder exists");
    }
}
