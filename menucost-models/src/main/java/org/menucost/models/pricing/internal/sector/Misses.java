package org.menucost.models.pricing.internal.sector;

import java.io.Serializable;

/** How far a solution is from satisfying its equations. The public {@code Residuals} explains each part. */
public record Misses(double value, double distribution, double priceIndex, double edgeMass) implements Serializable {}
