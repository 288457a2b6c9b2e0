package org.menucost.models.reference;

import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Builds the reference cases of one family of models. ReferenceValuesTest finds every implementation in this package. */
interface ReferenceFamily {
    /** The model names that this family builds. */
    Set<String> models();

    /** Reads every key of the case, and returns its quantities by name. An unknown quantity must throw. */
    ToDoubleFunction<String> build(ReferenceCase reference);
}
