package org.menucost.examples;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.menucost.api.CancelledException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;
import org.menucost.solvers.iteration.Parallel;

/** Calibrates a model to each category and changes its VAT. A category that fails is a row with its cause. */
record CategorySweep(PricingModel model) implements Serializable {
    private static final List<Table.Column> RESULTS = List.of(
            new Table.Column("menu cost", ""),
            new Table.Column("shock sd", "log points"),
            new Table.Column("shock", "log points"),
            new Table.Column("pass-through", "share"),
            new Table.Column("frequency on impact", "share"));

    static CategorySweep standard() {
        return new CategorySweep(Models.karadiReiff().withProducts(1));
    }

    Table inProcess(List<Category> categories, Progress progress) {
        return table(Parallel.map(
                "categories", categories.size(), Parallel.allCores(), progress, i -> row(categories.get(i))));
    }

    List<Object> row(Category category) {
        List<Object> row = new ArrayList<>(List.of(category.name()));
        try {
            row.addAll(results(category));
            row.add("");
        } catch (CancelledException e) {
            throw e;
        } catch (MenuCostException e) {
            row.addAll(Collections.nCopies(RESULTS.size(), Double.NaN));
            row.add(String.valueOf(e.getMessage()).lines().findFirst().orElse(e.toString()));
        }
        return row;
    }

    private List<Double> results(Category category) {
        double vat = category.number("vat_from");
        var change = Experiments.vatChange(vat, category.number("vat_to"));
        PricingModel fitted = model.withVat(vat).calibrate(category.targets()).model();
        PricingResponse transition = fitted.run(change);
        return List.of(
                fitted.parameter(Parameter.MENU_COST),
                fitted.parameter(Parameter.SHOCK_SD),
                transition.shockSize(),
                transition.passThrough(),
                transition.moment(Moment.FREQUENCY));
    }

    Table table(List<List<Object>> rows) {
        Table.Builder table = Table.titled(
                        "A VAT change in each category, in " + model.name() + " (a period is a " + model.period() + ")")
                .columns("category");
        RESULTS.forEach(column -> table.column(column.name(), column.unit()));
        table.columns("failure");
        rows.forEach(row -> table.row(row.toArray()));
        return table.note("The menu cost's unit: " + Parameter.MENU_COST.unit() + ".")
                .build();
    }
}
