package org.menucost.api;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;

/** Writes a file whole or not at all: a failure or a crash leaves an earlier file of that name as it was. */
public final class WholeFile {
    private static final int MAX_LINKS = 40;

    private WholeFile() {}

    /** Produces a file's bytes. */
    @FunctionalInterface
    public interface Content {
        /** Writes the bytes, and leaves the stream open. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Returns what follows the last dot of the file's name, in lower case, or an empty string. */
    public static String ending(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** Writes this text as UTF-8. */
    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /**
     * Writes the content beside the file, forces it to disk, and then renames it into place. A symbolic link stays, and
     * its target gets the content. An earlier file passes on its permissions, and its owner and group where the system
     * lets this user set them.
     */
    public static void write(Path file, Content content) {
        try {
            replace(target(file), content);
        } catch (IOException e) {
            CancelledException.throwIfInterrupted("writing " + file);
            throw new InvalidInputException(
                    "Could not write " + file + " (" + e.getClass().getSimpleName()
                            + "). Check that its folder exists, can be written to and has room.",
                    e);
        }
    }

    /** Follows links by hand, because the last one's target need not exist yet. */
    private static Path target(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InvalidInputException(
                    "Could not write " + file + ", which is a folder, a pipe or a device. Name an ordinary file.");
        }
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new InvalidInputException(
                        "Could not write " + file + ", whose symbolic links form a loop. Remove the link.");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static void replace(Path target, Content content) throws IOException {
        Path draft = target.resolveSibling("." + UUID.randomUUID() + ".part");
        try {
            try (FileChannel channel = FileChannel.open(
                    draft,
                    Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                    FileAccess.whileDrafting(target))) {
                FileAccess.copy(target, draft);
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
                content.writeTo(out);
                out.flush();
                channel.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            draft.toFile().delete();
        }
    }
}
