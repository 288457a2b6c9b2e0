package org.menucost.api;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;

/** Passes on who may use a file to the draft that will replace it. */
final class FileAccess {
    private FileAccess() {}

    private interface Change {
        void make() throws IOException;
    }

    /** Returns attributes that keep others from opening a draft before it has the old file's permissions. */
    static FileAttribute<?>[] whileDrafting(Path old) {
        return Files.exists(old) && Files.getFileAttributeView(old, PosixFileAttributeView.class) != null
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                }
                : new FileAttribute<?>[0];
    }

    static void copy(Path old, Path draft) throws IOException {
        if (!Files.exists(old)) {
            return;
        }
        PosixFileAttributeView posix = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (posix != null) {
            PosixFileAttributes before = Files.readAttributes(old, PosixFileAttributes.class);
            attempt(() -> posix.setGroup(before.group()));
            String mode = PosixFilePermissions.toString(before.permissions());
            // Another group must not gain the old one's rights, so it gets those of everyone else.
            String kept = posix.readAttributes().group().equals(before.group())
                    ? mode
                    : mode.substring(0, 3) + mode.substring(6).repeat(2);
            attempt(() -> posix.setPermissions(PosixFilePermissions.fromString(kept)));
            attempt(() -> posix.setOwner(before.owner()));
        }
        AclFileAttributeView acl = Files.getFileAttributeView(draft, AclFileAttributeView.class);
        if (acl != null) {
            attempt(() -> acl.setAcl(
                    Files.getFileAttributeView(old, AclFileAttributeView.class).getAcl()));
        }
    }

    /** Only root may give a file away, and some mounted drives refuse every change. Neither should lose a result. */
    private static void attempt(Change change) throws IOException {
        try {
            change.make();
        } catch (FileSystemException e) {
            System.getLogger(WholeFile.class.getName())
                    .log(System.Logger.Level.DEBUG, "A file's owner or permissions could not be kept", e);
        }
    }
}
