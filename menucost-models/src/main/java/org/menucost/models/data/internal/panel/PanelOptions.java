package org.menucost.models.data.internal.panel;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Progress;
import org.menucost.models.data.internal.text.Dialect;
import org.menucost.models.data.internal.text.Step;

/** What the user has said about a panel. A reader changes only a {@link #copy} that nobody else holds yet. */
public final class PanelOptions {
    /**
     * A test that rows must pass.
     *
     * @param column the heading of the cell tested
     * @param values the codes that pass, unless there is a {@code test}
     * @param test the user's own
     */
    public record Condition(
            String column, List<String> values, @Nullable Predicate<String> test) {}

    public final Map<Role, List<String>> named = new EnumMap<>(Role.class);
    public final Map<Role, List<String>> codes = new EnumMap<>(Role.class);
    public final Set<String> ignored = new HashSet<>();
    public final List<Condition> conditions = new ArrayList<>();
    public Dialect dialect = Dialect.DETECTED;
    public Progress progress = Progress.NONE;
    public @Nullable Step period;
    public @Nullable Boolean carryForward;
    public boolean keepFirst;

    /** Returns the same options, to be changed. */
    public PanelOptions copy() {
        PanelOptions copy = new PanelOptions();
        copy.named.putAll(named);
        copy.codes.putAll(codes);
        copy.ignored.addAll(ignored);
        copy.conditions.addAll(conditions);
        copy.dialect = dialect;
        copy.progress = progress;
        copy.period = period;
        copy.carryForward = carryForward;
        copy.keepFirst = keepFirst;
        return copy;
    }
}
