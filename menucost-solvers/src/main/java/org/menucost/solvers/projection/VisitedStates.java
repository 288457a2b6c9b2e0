package org.menucost.solvers.projection;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.ExplosionException;
import org.menucost.solvers.equations.InitialState;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.equations.Trajectory;

/** The states of one long simulation. It runs in spells; one that explodes is left out, and the next starts at rest. */
final class VisitedStates {
    private static final int SPELL = 100;

    /** Each spell runs on for this long, so that the first steps of an explosion are left out with it. */
    private static final int LOOKOUT = 10;

    final Points points;
    final int dropped;

    VisitedStates(Solution solution, int count, double shockScale, long seed) {
        Equations equations = solution.equations();
        int[] states = equations.states();
        int spells = (count + SPELL - 1) / SPELL;
        SplittableRandom random = new SplittableRandom(seed);
        double[][] shocks = new double[equations.shocks().size()][spells * SPELL + LOOKOUT];
        for (double[] shock : shocks) {
            Arrays.setAll(shock, t -> shockScale * random.nextGaussian());
        }
        double[][] inputs = new double[states.length + shocks.length][spells * SPELL];
        InitialState state = solution.atSteadyState();
        int kept = 0;
        for (int spell = 0; spell < spells; spell++) {
            Map<String, double[]> named = new HashMap<>();
            for (int j = 0; j < shocks.length; j++) {
                named.put(
                        equations.shocks().get(j),
                        Arrays.copyOfRange(shocks[j], spell * SPELL, (spell + 1) * SPELL + LOOKOUT));
                System.arraycopy(shocks[j], spell * SPELL, inputs[states.length + j], kept * SPELL, SPELL);
            }
            try {
                Trajectory path = state.simulate(SPELL + LOOKOUT, named);
                for (int p = 0; p < states.length; p++) {
                    String name = equations.variables().get(states[p]);
                    inputs[p][kept * SPELL] = state.value(name);
                    System.arraycopy(path.path(name), 0, inputs[p], kept * SPELL + 1, SPELL - 1);
                }
                state = solution.before(path, SPELL);
                kept++;
            } catch (ExplosionException explosion) {
                if (spell + 1 - kept > spells / 4) {
                    throw new ExplosionException("The projection finds no states to fit on. " + explosion.getMessage());
                }
                state = solution.atSteadyState();
            }
        }
        int length = kept * SPELL;
        points = Points.unweighted(
                Stream.of(inputs).map(row -> Arrays.copyOf(row, length)).toArray(double[][]::new));
        dropped = spells * SPELL - length;
    }
}
