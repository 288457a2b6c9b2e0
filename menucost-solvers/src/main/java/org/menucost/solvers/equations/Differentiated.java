package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Residuals and their first derivatives, each taken over only the inputs that its equation uses. */
final class Differentiated implements Serializable {
    private static final long serialVersionUID = 1L;

    final List<Partial> partials;

    /** Its outputs are the residuals, and then the partials. */
    final Tape tape;

    Differentiated(List<Node> residuals) {
        List<Partial> found = new ArrayList<>();
        List<Node> outputs = new ArrayList<>(residuals);
        for (int equation = 0; equation < residuals.size(); equation++) {
            for (Map.Entry<Node, Node> slope :
                    residuals.get(equation).gradient().entrySet()) {
                found.add(new Partial(equation, slope.getKey().index, Timing.of(slope.getKey())));
                outputs.add(slope.getValue());
            }
        }
        partials = List.copyOf(found);
        tape = new Tape(outputs);
    }

    /** Returns the variables or shocks that appear with this timing, in rising order. */
    int[] appearing(Timing timing) {
        return partials.stream()
                .filter(partial -> partial.timing() == timing)
                .mapToInt(Partial::index)
                .distinct()
                .sorted()
                .toArray();
    }
}
