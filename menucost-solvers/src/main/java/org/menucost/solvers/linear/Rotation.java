package org.menucost.solvers.linear;

/** A plane rotation, which maps (x, y) to (cos x + sin y, cos y − sin x). */
record Rotation(double cos, double sin) {
    /** Returns the rotation that maps (keep, drop) to (r, 0). */
    static Rotation zeroing(double keep, double drop) {
        double length = length(keep, drop, 0);
        return new Rotation(drop == 0 ? 1 : keep / length, drop == 0 ? 0 : drop / length);
    }

    /** Returns a vector's length. No entry of a scaled pencil is large enough for its square to overflow. */
    static double length(double x, double y, double z) {
        double square = x * x + y * y + z * z;
        return square > 1e-280 ? Math.sqrt(square) : Math.hypot(Math.hypot(x, y), z);
    }
}
