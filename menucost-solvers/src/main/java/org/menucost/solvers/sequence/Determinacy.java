package org.menucost.solvers.sequence;

/** How many bounded paths answer a shock, to first order. */
public enum Determinacy {
    /** Exactly one. */
    UNIQUE("has one stable solution"),
    /** Many: the model is indeterminate. */
    MANY("is indeterminate, with many stable solutions"),
    /** None. */
    NONE("has no stable solution"),
    /** A root lies on the unit circle, between the other cases. */
    UNIT_ROOT("has a unit root, on the boundary of determinacy");

    private final String finding;

    Determinacy(String finding) {
        this.finding = finding;
    }

    /**
     * Does nothing if the solution is unique.
     *
     * @throws DeterminacyException otherwise, naming the model and ending with the remedy
     */
    public void requireUnique(String model, String remedy) {
        if (this != UNIQUE) {
            throw new DeterminacyException(model + " " + finding + ". " + remedy, this);
        }
    }
}
