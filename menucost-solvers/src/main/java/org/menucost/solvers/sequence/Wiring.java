package org.menucost.solvers.sequence;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.menucost.api.InvalidInputException;
import org.menucost.solvers.equations.Trajectory;

/** A block, with the names that its inputs and outputs have in some equations. {@link Block#wired} makes one. Immutable. */
public final class Wiring implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Block block;
    private final String label;

    /** For each name of the block that is wired, the name in the equations. */
    final Map<String, String> names;

    private Wiring(Block block, String label, Map<String, String> names) {
        this.block = block;
        this.label = label;
        this.names = names;
    }

    static Wiring parse(Block block, String pairs) {
        Map<String, String> names = new LinkedHashMap<>();
        for (String pair : pairs.strip().split("\\s*[,\\n][,\\s]*", -1)) {
            String[] sides = pair.split("\\s*=\\s*", 2);
            if (!block.inputs().contains(sides[0]) && !block.outputs().contains(sides[0])) {
                throw new InvalidInputException(block.name() + " has no input or output \"" + sides[0]
                        + "\". Its inputs are " + block.inputs() + ", and its outputs " + block.outputs() + ".");
            }
            if (names.put(sides[0], sides[sides.length - 1]) != null) {
                throw new InvalidInputException(sides[0] + " of " + block.name() + " is wired twice. Keep one.");
            }
        }
        return new Wiring(block, block.name(), names);
    }

    /** Returns a copy that errors call by this name, which tells apart the uses of one block. */
    public Wiring named(String name) {
        return new Wiring(block, name, names);
    }

    /** Returns the block. */
    public Block block() {
        return block;
    }

    /** Returns the changes in the block's inputs along a solved path, {@code [input][date]}. */
    public double[][] inputs(Trajectory path) {
        return block.inputs().stream()
                .map(names::get)
                .map(name -> name == null ? new double[path.periods()] : path.deviation(name))
                .toArray(double[][]::new);
    }

    @Override
    public String toString() {
        return label;
    }
}
