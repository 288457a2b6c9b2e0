package org.menucost.models.reference;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.menucost.solvers.dynare.DynareFile;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.perturbation.Perturbation;

/** The files of github.com/JohannesPfeifer/DSGE_mod at commit 26c21f79, in the checkout that -Dmods names. */
final class DynareFamily implements ReferenceFamily {
    @Override
    public Set<String> models() {
        return Set.of("mod");
    }

    @Override
    public ToDoubleFunction<String> build(ReferenceCase reference) {
        String folder = System.getProperty("mods", "");
        assumeFalse(folder.isEmpty(), "These rows need a checkout of DSGE_mod. Name it with -Dmods=DIR.");
        Path file = Path.of(System.getProperty("project.root", ".."))
                .resolve(folder)
                .resolve(reference.text("file", ""));
        Solution solution = Perturbation.ofOrder(1).solve(DynareFile.read(file).equations());
        return quantity -> {
            String[] parts = quantity.split("\\.");
            if (parts[0].equals("steady") && parts.length == 2) {
                return solution.steadyState().value(parts[1]);
            }
            if (parts[0].equals("irf") && parts.length == 4) {
                int period = Integer.parseInt(parts[3]);
                return solution.impulseResponse(parts[2], 1, period + 1).path(parts[1])[period];
            }
            throw ReferenceCase.unknown(quantity);
        };
    }
}
