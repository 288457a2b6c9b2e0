package org.menucost.solvers.vfi.internal.continuous;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.menucost.solvers.grid.Draws;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.vfi.internal.Productivity;
import org.menucost.solvers.vfi.internal.Splines;

/** One product whose quality is a random walk. The shocks move its gap, and there is one column. */
public class RandomWalk extends GapProcess {
    private static final long serialVersionUID = 1L;

    /** A draw along the rows, on a lattice of so many rows with these chances, and the links across columns that go with it, if any. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Step(Draw draw, int factor, double[] chances, List<Links.Link> across) implements Serializable {}

    private final List<Step> steps = new ArrayList<>();
    private final double along;

    /** Creates the process. */
    public RandomWalk(Basics basics) {
        this(basics, new double[1], 1, part -> List.of());
    }

    /** The gap takes a draw times {@code along}, and the column a step that depends on the draw's part alone. */
    RandomWalk(Basics basics, double[] columns, double along, Function<Innovation.Part, List<Links.Link>> across) {
        super(basics, columns);
        this.along = along;
        for (Innovation.Part part : innovation.parts()) {
            List<Links.Link> links = across.apply(part);
            for (Draw whole : Draw.of(part)) {
                for (Draw draw : whole.times(along).onGrid(step)) {
                    int factor = draw.isAtom() ? 1 : coarseness(draw.coarsestStep());
                    steps.add(new Step(draw, factor, draw.isAtom() ? new double[0] : chances(draw, factor), links));
                }
            }
        }
    }

    /** The splines on the way to the lattice and back add variance, which comes out of the draw. */
    private double[] chances(Draw draw, int factor) {
        double spacing = factor * step;
        int reach = (int) (draw.reach() / spacing) + 1;
        double[] lattice = new double[2 * reach + 1];
        Arrays.setAll(lattice, k -> k - reach);
        double[] chances = new double[lattice.length];
        double variance = Math.pow(draw.sd() / spacing, 2) - (factor == 1 ? 1 : 2) * Splines.CUBIC_VARIANCE;
        draw.shape().addSplit(draw.chance(), 0, Math.sqrt(variance), lattice, chances, 0);
        return chances;
    }

    @Override
    public final List<Move> moves(Passage passage) {
        return steps.stream()
                .map(one -> new Move(one.draw.isAtom() ? jump(one, passage) : diffuse(one, passage)))
                .toList();
    }

    private List<Stage> jump(Step one, Passage passage) {
        Window source = passage.source();
        Window moved = one.across.isEmpty()
                ? passage.target()
                : Links.reaching(passage.target(), one.across, source.columns());
        Stage drift = new Drift(this, source, one.draw.chance(), everywhere(one.draw.mean()), passage.trend(), moved);
        return one.across.isEmpty() ? List.of(drift) : List.of(drift, new Links(moved, one.across, passage.target()));
    }

    private List<Stage> diffuse(Step one, Passage passage) {
        List<Stage> stages = new ArrayList<>();
        stages.add(new Coarsening(
                passage.source(), step, one.factor, everywhere(one.draw.mean()), passage.erosion(), leeway(), 1));
        Coarsening.Refining back = Coarsening.back(passage.target(), step, one.factor);
        Window start = stages.get(0).target();
        Window end = one.factor == 1 ? passage.target() : back.source();
        Window moved = one.across.isEmpty() ? end : Links.reaching(end, one.across, start.columns());
        int furthest = Math.max(moved.highestEnd() - start.lowest(), start.highestEnd() - moved.lowest());
        stages.add(new Links(start, Links.along(start.columns(), one.chances, furthest), moved));
        if (!one.across.isEmpty()) {
            stages.add(new Links(moved, one.across, end));
        }
        if (one.factor > 1) {
            stages.add(back);
        }
        return stages;
    }

    private double[] everywhere(double jump) {
        double[] jumps = new double[columns.length];
        Arrays.fill(jumps, jump);
        return jumps;
    }

    @Override
    public final double quietChance() {
        return steps.stream()
                .filter(one -> one.draw.isAtom() && one.draw.mean() == 0)
                .mapToDouble(one -> one.draw.chance()
                        * (one.across.isEmpty() ? 1 : one.across.get(0).share()))
                .sum();
    }

    @Override
    public final Productivity productivity() {
        return Productivity.CONSTANT;
    }

    @Override
    public final double origin(int column) {
        return markup();
    }

    @Override
    public double revenue(int column) {
        return Math.exp((1 - elasticity) * markup());
    }

    @Override
    public double cost(int column) {
        return Math.exp(-elasticity * markup());
    }

    @Override
    public final int level(int column) {
        return 0;
    }

    @Override
    String columnName() {
        return "productivity";
    }

    @Override
    public final void draw(double[] gapAndColumn, RandomGenerator random) {
        List<Innovation.Part> parts = innovation.parts();
        Innovation.Part part =
                parts.get(Draws.index(parts.size(), k -> parts.get(k).chance(), random));
        if (part.sd() > 0) {
            gapAndColumn[0] += along * part.sd() * part.shape().quantile(random.nextDouble());
            gapAndColumn[1] += drawAcross(part, random);
        }
    }

    double drawAcross(Innovation.Part part, RandomGenerator random) {
        return 0;
    }
}
