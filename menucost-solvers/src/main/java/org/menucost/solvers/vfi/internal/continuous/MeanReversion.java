package org.menucost.solvers.vfi.internal.continuous;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.solvers.vfi.internal.Productivity;
import org.menucost.solvers.vfi.internal.Splines;

/**
 * One product whose log productivity follows a' = ρ a + innovation. A column is a level of it, and the flexible price is
 * that much lower, so the gap moves with it. At a given gap everything is smooth in productivity, so a few columns and
 * cubic interpolation between them are enough.
 */
public final class MeanReversion extends GapProcess {
    private static final long serialVersionUID = 1L;

    /** A draw's lattice is read at this many points between columns, or they would catch its nodes unevenly. */
    private static final double POINTS_A_COLUMN = 1.5;

    /**
     * A draw, as links from the columns to the levels that it can reach, and from those to the columns around them. An atom
     * takes each column to one level. A spread reaches a lattice of levels, whose step is so many rows.
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Step(
            Draw draw, int factor, double[] jumps, int levels, List<Links.Link> shocks, List<Links.Link> interpolation)
            implements Serializable {
        Step repeated(int copies) {
            double[] repeated = new double[jumps.length * copies];
            Arrays.setAll(repeated, column -> jumps[column / copies]);
            return new Step(
                    draw,
                    factor,
                    repeated,
                    levels * copies,
                    Links.repeated(shocks, copies),
                    Links.repeated(interpolation, copies));
        }
    }

    private final double persistence;
    private final List<Step> steps;
    private final Productivity productivity;

    /** Creates the process on these rising levels. Draws that would leave them stop at the ends. */
    public MeanReversion(Basics basics, double[] levels, double persistence) {
        super(basics, levels.clone());
        this.persistence = persistence;
        steps = Draw.of(innovation).stream()
                .flatMap(draw -> draw.onGrid(step).stream())
                .map(draw -> draw.isAtom() ? atom(draw) : spread(draw))
                .toList();
        double[] chances = new double[levels.length * levels.length];
        steps.forEach(one -> addChances(one, chances));
        productivity = new Productivity(levels.length, chances);
    }

    private Step atom(Draw draw) {
        double[] jumps = new double[columns.length];
        List<Links.Link> shocks = new ArrayList<>();
        List<Links.Link> interpolation = new ArrayList<>();
        for (int column = 0; column < columns.length; column++) {
            double level = within(persistence * columns[column] + draw.mean());
            jumps[column] = level - columns[column];
            shocks.add(new Links.Link(column, column, 0, draw.chance()));
            addLinks(column, new double[] {level}, new double[] {1}, interpolation);
        }
        return new Step(draw, 1, jumps, columns.length, shocks, interpolation);
    }

    /** The lattice's rows are prices until the draw, which leaves them alone, and gaps after it. */
    private Step spread(Draw draw) {
        double closest = IntStream.range(1, columns.length)
                .mapToDouble(k -> columns[k] - columns[k - 1])
                .min()
                .orElseThrow();
        int factor = coarseness(Math.min(draw.coarsestStep(), (columns[columns.length - 1] - columns[0]) / 8));
        double spacing = factor * step;
        double[] cell = cell((int) Math.ceil(POINTS_A_COLUMN * spacing / closest));
        int first = (int) Math.ceil(columns[0] / spacing);
        double[] lattice = new double[(int) Math.floor(columns[columns.length - 1] / spacing) + 1 - first];
        Arrays.setAll(lattice, k -> (first + k) * spacing);
        double[] chances = new double[lattice.length];
        int[] numbers = new int[lattice.length];
        int levels = 0;
        List<Links.Link> shocks = new ArrayList<>();
        List<Links.Link> interpolation = new ArrayList<>();
        for (int column = 0; column < columns.length; column++) {
            Arrays.fill(chances, 0);
            draw.shape()
                    .addSplit(
                            draw.chance(), persistence * columns[column] + draw.mean(), draw.sd(), lattice, chances, 0);
            for (int k = 0; k < lattice.length; k++) {
                if (chances[k] > 0 && numbers[k] == 0) {
                    addLinks(levels, around(lattice[k], spacing, cell.length), cell, interpolation);
                    numbers[k] = ++levels;
                }
                if (chances[k] > 0) {
                    shocks.add(new Links.Link(column, numbers[k] - 1, first + k, chances[k]));
                }
            }
        }
        return new Step(
                draw, factor, Arrays.stream(columns).map(level -> -level).toArray(), levels, shocks, interpolation);
    }

    /** Returns weights at so many points a step, over four steps, that add no variance and are even when summed over a lattice. */
    private static double[] cell(int points) {
        if (points == 1) {
            return new double[] {1};
        }
        double[] cell = new double[4 * points + 1];
        double[] weights = new double[4];
        for (int point = 0; point < points; point++) {
            Splines.interpolating((double) point / points, 1, weights);
            for (int k = 0; k < weights.length; k++) {
                cell[(3 - k) * points + point] = weights[k] / points;
            }
        }
        return cell;
    }

    private static double[] around(double level, double spacing, int count) {
        double[] levels = new double[count];
        Arrays.setAll(levels, k -> count == 1 ? level : level + spacing * (4.0 * k / (count - 1) - 2));
        return levels;
    }

    /** Adds the links that share a mass, which lies at these levels, between the columns around them. */
    private void addLinks(int from, double[] levels, double[] masses, List<Links.Link> links) {
        double[] weights = new double[4];
        int lowest = interpolate(levels[0], weights);
        double[] shares = new double[interpolate(levels[levels.length - 1], weights) + weights.length - lowest];
        for (int point = 0; point < levels.length; point++) {
            int first = interpolate(levels[point], weights);
            for (int k = 0; k < weights.length; k++) {
                shares[first + k - lowest] += masses[point] * weights[k];
            }
        }
        for (int k = 0; k < shares.length; k++) {
            if (shares[k] != 0) {
                links.add(new Links.Link(from, lowest + k, 0, shares[k]));
            }
        }
    }

    private void addChances(Step one, double[] chances) {
        int[] firstLink = new int[one.levels + 1];
        for (int k = 0; k < one.interpolation.size(); k++) {
            firstLink[one.interpolation.get(k).from() + 1] = k + 1;
        }
        for (Links.Link shock : one.shocks) {
            for (int k = firstLink[shock.to()]; k < firstLink[shock.to() + 1]; k++) {
                Links.Link onward = one.interpolation.get(k);
                chances[shock.from() * columns.length + onward.to()] += shock.share() * onward.share();
            }
        }
    }

    private double within(double level) {
        return Math.max(columns[0], Math.min(columns[columns.length - 1], level));
    }

    @Override
    public List<Move> moves(Passage passage) {
        return moves(passage, 1, null);
    }

    /**
     * Returns the moves of firms that have further states, so that each level is so many neighbouring columns.
     *
     * @param further gives the stage, if any, that moves those states with each draw, from a window
     */
    public List<Move> moves(Passage passage, int copies, @Nullable Function<Window, Stage> further) {
        return steps.stream()
                .map(one -> one.repeated(copies))
                .map(one -> new Move(one.draw.isAtom() ? jump(one, passage, further) : diffuse(one, passage, further)))
                .toList();
    }

    /** Adds the stage of the further states, if there is one, and returns the window after it. */
    private static Window addFurther(@Nullable Function<Window, Stage> further, Window source, List<Stage> stages) {
        if (further == null) {
            return source;
        }
        stages.add(further.apply(source));
        return stages.get(stages.size() - 1).target();
    }

    private List<Stage> jump(Step one, Passage passage, @Nullable Function<Window, Stage> further) {
        List<Stage> stages = new ArrayList<>();
        Window source = addFurther(further, passage.source(), stages);
        Window needed = Links.reaching(passage.target(), one.interpolation, one.levels);
        // Drift's cubic reaches two rows beyond the move.
        IntUnaryOperator rows = column -> (int) (Math.abs(one.jumps[column] - passage.erosion()) / step + LEEWAY) + 3;
        Window moved = source.withRows(
                column -> Math.max(needed.low(column), source.low(column) - rows.applyAsInt(column)),
                column -> Math.min(needed.end(column), source.end(column) + rows.applyAsInt(column)));
        stages.add(new Drift(this, source, one.draw.chance(), one.jumps, passage.trend(), moved));
        stages.add(new Links(moved, one.interpolation, passage.target()));
        return stages;
    }

    private List<Stage> diffuse(Step one, Passage passage, @Nullable Function<Window, Stage> further) {
        List<Stage> stages = new ArrayList<>();
        stages.add(new Coarsening(passage.source(), step, one.factor, one.jumps, passage.erosion(), leeway(), 1));
        Window prices = addFurther(further, stages.get(0).target(), stages);
        Window wider = prices.withRows(column -> prices.low(column) - 2, column -> prices.end(column) + 2);
        // The splines add variance to the price alone, so it cannot come out of the draw. Their inverse, to fourth
        // differences, takes it out.
        double added = (one.factor == 1 ? 1 : 2) * Splines.CUBIC_VARIANCE;
        double second = added / 2;
        double fourth = added * added / 8 + added * 11 / 240;
        double[] sharpening = {fourth, -second - 4 * fourth, 1 + 2 * second + 6 * fourth, -second - 4 * fourth, fourth};
        Coarsening.Refining back = Coarsening.back(passage.target(), step, one.factor);
        Window end = one.factor == 1 ? passage.target() : back.source();
        Window shocked = Links.reaching(end, one.interpolation, one.levels);
        stages.add(new Links(prices, Links.along(prices.columns(), sharpening, 2), wider));
        stages.add(new Links(wider, one.shocks, shocked));
        stages.add(new Links(shocked, one.interpolation, end));
        if (one.factor > 1) {
            stages.add(back);
        }
        return stages;
    }

    @Override
    public double quietChance() {
        return steps.stream()
                .map(Step::draw)
                .filter(draw -> draw.isAtom() && draw.mean() == 0)
                .mapToDouble(Draw::chance)
                .sum();
    }

    @Override
    public Productivity productivity() {
        return productivity;
    }

    @Override
    public double origin(int column) {
        return markup() - columns[column];
    }

    @Override
    public double revenue(int column) {
        return Math.exp((1 - elasticity) * origin(column));
    }

    @Override
    public double cost(int column) {
        return Math.exp(-elasticity * origin(column) - columns[column]);
    }

    @Override
    public int level(int column) {
        return column;
    }

    @Override
    public double reversion(int column) {
        return (1 - persistence) * columns[column];
    }

    @Override
    String columnName() {
        return "productivity";
    }

    @Override
    public void draw(double[] gapAndColumn, RandomGenerator random) {
        double level = within(persistence * gapAndColumn[1] + innovation.draw(random));
        gapAndColumn[0] += level - gapAndColumn[1];
        gapAndColumn[1] = level;
    }
}
