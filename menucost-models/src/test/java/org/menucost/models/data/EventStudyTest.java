package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.menucost.api.Moment;
import org.menucost.api.Period;

class EventStudyTest {
    private static final double SHOCK = Math.log(1.25 / 1.2);
    private static final PriceEvent RISE =
            PriceEvent.vatChange("24", 0.2, 0.25).announced(1).followedFor(2);

    /** One product in ten rises by 0.1 each month, and two more each twelfth month. In month 24 four others pass VAT on. */
    private static PanelChanges seasonalPanel(int months) {
        double[][] prices = new double[10][months];
        for (int item = 0; item < 10; item++) {
            prices[item][0] = 1;
            for (int t = 1; t < months; t++) {
                boolean usual = item == 0 || (item <= 2 && t % 12 == 0);
                prices[item][t] = prices[item][t - 1]
                        * Math.exp(usual ? 0.1 : item >= 6 && t == 24 ? SHOCK : item == 5 && t == 23 ? SHOCK : 0);
            }
        }
        return PricePanel.of(Period.MONTH, prices).changes();
    }

    @Test
    void removesTheSeasonThatTheEventFallsIn() {
        EventStudy study = seasonalPanel(49).eventStudy(RISE);
        assertThat(study.passThrough()).isCloseTo(0.4, within(1e-12));
        assertThat(study.earlyPassThrough()).isCloseTo(0.1, within(1e-12));
        assertThat(study.cumulativePassThrough(3)).isCloseTo(0.5, within(1e-12));
        double usual = 0.1 + 0.2 / 12;
        assertThat(study.path(Moment.FREQUENCY))
                .containsExactly(new double[] {usual + 0.1, usual + 0.4, usual, usual}, within(1e-12));
        assertThat(study.moment(Moment.SIZE)).isCloseTo((0.3 + 4 * SHOCK) / 7, within(1e-12));
        // Four of ten products have an excess of one shock, and the seasonal changes cancel within each product.
        assertThat(study.toTable().numbers("pass-through s.e.")[1]).isCloseTo(Math.sqrt(0.4 * 0.6 / 9), within(1e-12));
    }

    @Test
    void needsAnotherYearUnlessSeasonsAreWaived() {
        PanelChanges changes = seasonalPanel(30);
        PriceEvent alone = RISE.excluding("12");
        assertThatThrownBy(() -> changes.eventStudy(alone)).hasMessageContainingAll("month 23", "withoutSeasons");
        EventStudy raw = changes.eventStudy(alone.withoutSeasons());
        assertThat(raw.moment(Moment.FREQUENCY)).isCloseTo(0.7, within(1e-12));
        assertThat(raw.passThrough()).isCloseTo(0.4 + 0.02 / SHOCK, within(1e-12));
        assertThatThrownBy(() -> changes.eventStudy(RISE.followedFor(6)))
                .hasMessageContainingAll("month 0 to month 29", "followedFor");
    }
}
