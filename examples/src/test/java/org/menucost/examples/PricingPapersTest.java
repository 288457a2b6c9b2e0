package org.menucost.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.menucost.api.Progress;

class PricingPapersTest {
    private static List<Check> checks(Replication paper, String titleStart) {
        List<Exhibit> exhibits = paper.exhibits(Optional.empty(), Progress.NONE);
        assertThat(exhibits)
                .filteredOn(Exhibit.Figure.class::isInstance)
                .isNotEmpty()
                .allSatisfy(figure -> assertThat(figure.toTable().rows()).hasSizeGreaterThan(2));
        return exhibits.stream()
                .filter(exhibit ->
                        exhibit instanceof Exhibit.Checks list && list.title().startsWith(titleStart))
                .flatMap(exhibit -> ((Exhibit.Checks) exhibit).checks().stream())
                .toList();
    }

    @Test
    void costainAndNakovsSteadyStatesReproduce() {
        assertThat(checks(new CostainNakov(), "Table 1")).hasSizeGreaterThan(10).allMatch(Check::reproduces);
    }

    @Test
    void theSlidesNormalModelReproducesInTheMonthsOfTheVatChanges() {
        assertThat(checks(new KaradiReiff2015(), "The months"))
                .filteredOn(check -> check.item().matches("normal.*(frequency|pass-through).*"))
                .hasSize(4)
                .allMatch(Check::reproduces);
    }

    @Test
    @Tag("slow")
    void the2012NormalModelReproduces() {
        assertThat(checks(new KaradiReiff2012(), "Table 2"))
                .filteredOn(check -> check.item().startsWith("normal"))
                .hasSize(12)
                .allMatch(Check::reproduces);
    }
}
