package org.menucost.models.hank;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.menucost.api.FreeParameter;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.solvers.grid.Ar1;
import org.menucost.solvers.grid.MarkovChain;
import org.menucost.solvers.household.AssetGrid;
import org.menucost.solvers.household.Households;

/**
 * Ferroni and Villa's economy: Calvo firms that index the prices they cannot reset, capital, a Taylor rule, and a
 * government that taxes wages and dividends. Its households face uninsured risk (HANK) or are all alike (RANK). The real
 * rate is a parameter, and the discount factor is whatever gives it. Immutable.
 */
public final class HankModel implements Model<HankModel> {
    private static final long serialVersionUID = 1L;
    private static final int PRODUCTIVITY_STATES = 11;

    private enum Kind {
        HANK,
        HANK_EVEN,
        RANK,
        HANK_PRORATA
    }

    private record Rules(
            IndexationTiming timing,
            FiscalRule fiscal,
            @Nullable MarkovChain productivity) implements Serializable {}

    private final Kind kind;
    private final Map<Parameter, Double> parameters;
    private final Rules rules;
    /** Its limit is a placeholder for the parameter. */
    private final AssetGrid grid;

    private HankModel(Kind kind, Map<Parameter, Double> parameters, Rules rules, AssetGrid grid) {
        this.kind = kind;
        this.parameters = Collections.unmodifiableMap(parameters);
        this.rules = rules;
        this.grid = grid;
    }

    private static HankModel preset(Kind kind) {
        return new HankModel(
                kind,
                HankParameters.defaults(kind != Kind.RANK),
                new Rules(IndexationTiming.CURRENT, FiscalRule.TAX_RATE, null),
                new AssetGrid(0, 10_000, 500));
    }

    /** Returns the paper's model: households hold bonds, capital and shares in one portfolio. */
    public static HankModel hank() {
        return preset(Kind.HANK);
    }

    /** Returns the variant in which shares are not traded, and every household receives the same dividend. */
    public static HankModel hankEven() {
        return preset(Kind.HANK_EVEN);
    }

    /**
     * Returns the reading that bears out most of the paper's claims. Shares are not an asset, and dividends top up the return
     * on bonds and capital, so each household receives them in proportion to its assets. The indexation shock reaches prices
     * a quarter late.
     */
    public static HankModel hankProRata() {
        return preset(Kind.HANK_PRORATA).withTiming(IndexationTiming.LAGGED);
    }

    /** Returns the same firms and government with one representative household. */
    public static HankModel rank() {
        return preset(Kind.RANK);
    }

    @Override
    public String name() {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public Period period() {
        return Period.QUARTER;
    }

    @Override
    public Map<Parameter, Double> parameters() {
        return parameters;
    }

    @Override
    public HankModel with(Parameter parameter, double value) {
        if (!parameters.containsKey(parameter)) {
            throw parameter.missingFrom(name(), parameters.keySet());
        }
        Map<Parameter, Double> changed = new LinkedHashMap<>(parameters);
        changed.put(parameter, HankParameters.check(parameter, value));
        return new HankModel(kind, changed, rules, grid);
    }

    /** Returns a copy in which the indexation shock reaches prices with this timing. */
    public HankModel withTiming(IndexationTiming timing) {
        return new HankModel(kind, parameters, new Rules(timing, rules.fiscal, rules.productivity), grid);
    }

    /** Returns a copy whose government follows this rule. */
    public HankModel withFiscalRule(FiscalRule rule) {
        return new HankModel(kind, parameters, new Rules(rules.timing, rule, rules.productivity), grid);
    }

    /** Returns a copy with your own chain of productivity, in levels, in place of the two parameters of the paper's. */
    public HankModel withProductivity(MarkovChain chain) {
        requireUnequal("a chain of productivity");
        Map<Parameter, Double> fewer = new LinkedHashMap<>(parameters);
        fewer.remove(HankParameters.PRODUCTIVITY_PERSISTENCE);
        fewer.remove(HankParameters.PRODUCTIVITY_SD);
        HankModel changed = new HankModel(kind, fewer, new Rules(rules.timing, rules.fiscal, chain), grid);
        changed.households(grid.points(), parameter(HankParameters.REAL_RATE));
        return changed;
    }

    /** Returns a copy with this many levels of assets. The default is 500. RANK has no use for them. */
    public HankModel withAssetPoints(int points) {
        return new HankModel(kind, parameters, rules, new AssetGrid(0, grid.top(), points));
    }

    /** Returns a copy whose asset grid ends at this many goods. The default is 10,000. */
    public HankModel withTopAssets(double top) {
        return new HankModel(kind, parameters, rules, new AssetGrid(0, top, grid.points()));
    }

    /** Returns when the indexation shock reaches prices. */
    public IndexationTiming timing() {
        return rules.timing;
    }

    /** Returns the government's rule. */
    public FiscalRule fiscalRule() {
        return rules.fiscal;
    }

    /** Returns the number of levels of assets. */
    public int assetPoints() {
        return grid.points();
    }

    boolean isUnequal() {
        return kind != Kind.RANK;
    }

    boolean sharesAreTraded() {
        return kind == Kind.HANK || kind == Kind.RANK;
    }

    boolean paysDividendsEvenly() {
        return kind == Kind.HANK_EVEN;
    }

    boolean paysDividendsProRata() {
        return kind == Kind.HANK_PRORATA;
    }

    void requireUnequal(String wanted) {
        if (!isUnequal()) {
            throw new UnsupportedCombinationException(
                    "The model rank has one household, so it does not have " + wanted + ". Use a HANK model.");
        }
    }

    /** Returns the households, with a first guess of their discount factor at this return on their assets. */
    Households households(int points, double portfolioReturn) {
        MarkovChain chain = rules.productivity;
        if (chain == null) {
            Ar1 process = Ar1.withPersistence(parameter(HankParameters.PRODUCTIVITY_PERSISTENCE))
                    .andInnovationSd(parameter(HankParameters.PRODUCTIVITY_SD));
            chain = MarkovChain.rouwenhorst(process, PRODUCTIVITY_STATES).map(Math::exp);
        }
        return new Households(
                chain,
                new AssetGrid(parameter(HankParameters.BORROWING_LIMIT), grid.top(), points),
                1 / (1 + 1.4 * portfolioReturn),
                parameter(HankParameters.RISK_AVERSION),
                parameter(HankParameters.FRISCH));
    }

    /**
     * Returns the steady state, with the discount factor that clears the asset market at the real rate.
     *
     * @throws org.menucost.api.AccuracyException if households reach the top of the asset grid
     * @throws org.menucost.api.InvalidInputException if the borrowing limit is below the natural one
     */
    public HankSteadyState steadyState() {
        return HankSteadyState.of(this);
    }

    @Override
    public double[] moments(List<Moment> moments) {
        moments.forEach(this::requireMoment);
        HankSteadyState steadyState = steadyState();
        return moments.stream().mapToDouble(steadyState::moment).toArray();
    }

    @Override
    public List<FreeParameter> freeParameters(Targets targets) {
        targets.moments().forEach(this::requireMoment);
        return targets.moments().stream()
                .map(moment -> HankMoments.lever(moment).free())
                .toList();
    }

    List<Moment> knownMoments() {
        return isUnequal() ? HankMoments.ALL : List.of(HankMoments.WEALTH_TO_OUTPUT);
    }

    void requireMoment(Moment moment) {
        if (!knownMoments().contains(moment)) {
            throw moment.missingFrom(name(), knownMoments());
        }
    }

    @Override
    public Table toTable() {
        Table table = Model.super.toTable();
        String note = "Indexation timing: " + rules.timing + ". Fiscal rule: " + rules.fiscal + "."
                + (isUnequal()
                        ? " Assets: " + grid.points() + " points up to " + Numbers.format(grid.top()) + "."
                        : "");
        return new Table(table.title(), table.columns(), table.rows(), List.of(note));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HankModel that
                && kind == that.kind
                && parameters.equals(that.parameters)
                && rules.equals(that.rules)
                && grid.equals(that.grid);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, parameters, rules, grid);
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
