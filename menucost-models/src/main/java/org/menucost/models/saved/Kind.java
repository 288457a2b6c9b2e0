package org.menucost.models.saved;

import java.util.List;
import java.util.Optional;

/**
 * One kind of model, rule or shock, and how it fills a section. The section's line {@code kind} names it, so a new kind
 * needs no new version of the format: an older release refuses it by that name.
 *
 * @param <T> what it is a kind of
 */
interface Kind<T> {
    String KEY = "kind";

    /** Returns its name in a file, which can never change. */
    String name();

    boolean describes(T value);

    void write(T value, TextWriter section);

    T read(Section section);

    static <T> T read(Section section, List<Kind<T>> kinds) {
        return section.choice(KEY, kinds, Kind::name).read(section);
    }

    /** Returns whether one of the kinds could write the value. */
    static <T> boolean write(T value, TextWriter section, List<Kind<T>> kinds) {
        Optional<Kind<T>> found =
                kinds.stream().filter(kind -> kind.describes(value)).findFirst();
        found.ifPresent(kind -> {
            section.text(KEY, kind.name());
            kind.write(value, section);
        });
        return found.isPresent();
    }
}
