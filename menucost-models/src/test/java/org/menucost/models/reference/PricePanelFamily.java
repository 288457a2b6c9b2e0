package org.menucost.models.reference;

import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.menucost.api.Moment;
import org.menucost.models.SharedData;
import org.menucost.models.data.PanelChanges;
import org.menucost.models.data.PricePanel;

/** The moments of two real panels. Their rows are skipped where the data is absent. */
final class PricePanelFamily implements ReferenceFamily {
    private static final Map<String, String> FILES =
            Map.of("poland-milk", "poland-milk-scanner.csv", "dominicks-orange-juice", "dominicks-orange-juice.csv");
    private static final Map<String, UnaryOperator<PricePanel>> FILTERS = Map.of(
            "-unfiltered", panel -> panel,
            "-filtered", PricePanel::withoutSales,
            "-filtered-ignoring-flag", PricePanel::withoutVShapedSales);

    @Override
    public Set<String> models() {
        return FILES.keySet().stream()
                .flatMap(panel -> FILTERS.keySet().stream().map(filter -> panel + filter))
                .collect(Collectors.toSet());
    }

    @Override
    public ToDoubleFunction<String> build(ReferenceCase reference) {
        String name = FILES.keySet().stream()
                .filter(reference.model()::startsWith)
                .findFirst()
                .orElseThrow();
        PricePanel panel = PricePanel.read(SharedData.file(FILES.get(name)));
        PanelChanges changes = FILTERS.get(reference.model().substring(name.length()))
                .apply(panel)
                .changes();
        return quantity -> switch (quantity) {
            case "pairs" -> changes.pairs();
            case "changes" -> changes.changedPairs();
            case "frequency" -> changes.moment(Moment.FREQUENCY);
            case "mean_abs_size" -> changes.moment(Moment.SIZE);
            case "kurtosis" -> changes.moment(Moment.KURTOSIS);
            case "iqr_abs_size" -> changes.moment(Moment.INTERQUARTILE_RANGE);
            default -> throw ReferenceCase.unknown(quantity);
        };
    }
}
