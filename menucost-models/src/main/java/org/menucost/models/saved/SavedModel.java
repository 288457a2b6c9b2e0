package org.menucost.models.saved;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Calibration;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Model;
import org.menucost.api.Targets;
import org.menucost.api.WholeFile;
import org.menucost.models.closure.NetworkModel;
import org.menucost.models.pricing.PricingModel;

/**
 * A model and the targets that it was fitted to, as a short text that is read back to the same bits. The text is TOML,
 * may be edited by hand, and opens in every later release. Immutable.
 */
public final class SavedModel {
    private static final int FORMAT = 1;
    private static final List<Kind<Model<?>>> MODELS = List.of(new PricingText(), new NetworkText());

    private final Model<?> model;
    private final @Nullable Targets targets;

    private SavedModel(Model<?> model, @Nullable Targets targets) {
        this.model = model;
        this.targets = targets;
    }

    /**
     * Returns a fitted model with its targets.
     *
     * @throws InvalidInputException if it is neither a pricing model nor a network, or holds a function of your own
     */
    public static SavedModel of(Calibration<?> fit) {
        return of(fit.model(), fit.targets());
    }

    /** Returns a model with the targets that it was fitted to. It fails as {@link #of(Calibration)} does. */
    public static SavedModel of(Model<?> model, Targets targets) {
        return new SavedModel(model, targets).checked();
    }

    /** Returns a model without targets. It fails as {@link #of(Calibration)} does. */
    public static SavedModel of(Model<?> model) {
        return new SavedModel(model, null).checked();
    }

    /** A model that gains a setting which the format lacks must be refused, and never saved without it. */
    private SavedModel checked() {
        if (!parse(toString()).model.equals(model)) {
            throw new InvalidInputException("The model \"" + model.name() + "\" has a setting that format " + FORMAT
                    + " cannot hold. Save it without that setting, and apply it again after reading.");
        }
        return this;
    }

    /**
     * Reads a file.
     *
     * @throws InvalidInputException with the line, if the file has a mistake
     */
    public static SavedModel read(Path file) {
        return from(TextParser.read(file));
    }

    /** Reads the text of a file, which is what {@link #toString} returns. */
    public static SavedModel parse(String text) {
        return from(TextParser.parse("The saved model", text));
    }

    private static SavedModel from(Section file) {
        // The version comes first: a later format's other lines would only give misleading errors.
        file.whole("format", format -> {
            if (format != FORMAT) {
                throw new InvalidInputException("The file has format " + format + ", but this release reads format "
                        + FORMAT + ". Open it with the release that wrote it, or a later one.");
            }
            return format;
        });
        Model<?> model = Kind.read(file.section("model"), MODELS);
        file.allow(List.of("format", "[model]", "[targets]"));
        return new SavedModel(
                model, file.optionalSection("targets").map(TargetsText::read).orElse(null));
    }

    /** Writes the text in UTF-8, whole or not at all. By custom the file's name ends in .toml. */
    public void write(Path file) {
        WholeFile.write(file, toString());
    }

    /** Returns the model, which must be a pricing model. */
    public PricingModel pricingModel() {
        return as(PricingModel.class, "network()");
    }

    /** Returns the model, which must be a New Keynesian, roundabout or network economy. */
    public NetworkModel network() {
        return as(NetworkModel.class, "pricingModel()");
    }

    private <M> M as(Class<M> type, String other) {
        if (!type.isInstance(model)) {
            throw new InvalidInputException("The saved model \"" + model.name() + "\" is a "
                    + model.getClass().getSimpleName() + ", not a " + type.getSimpleName() + ". Ask for " + other
                    + ".");
        }
        return type.cast(model);
    }

    /** Returns the targets, if it was saved with them. Reading does not fit the model to them again. */
    public Optional<Targets> targets() {
        return Optional.ofNullable(targets);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SavedModel that && model.equals(that.model) && Objects.equals(targets, that.targets);
    }

    @Override
    public int hashCode() {
        return Objects.hash(model, targets);
    }

    /** Returns the text of the file. */
    @Override
    public String toString() {
        TextWriter file = new TextWriter();
        file.whole("format", FORMAT, "a model saved by menucost");
        if (!Kind.write(model, file.section("model"), MODELS)) {
            throw new InvalidInputException(
                    "The model \"" + model.name() + "\" is of the class "
                            + model.getClass().getSimpleName()
                            + ", but only a PricingModel or a NetworkModel can be saved as text. Write its parameters with toTable().");
        }
        if (targets != null) {
            TargetsText.write(targets, file.section("targets"));
        }
        return file.toString();
    }
}
