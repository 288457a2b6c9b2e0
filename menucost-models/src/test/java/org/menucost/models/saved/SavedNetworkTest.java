package org.menucost.models.saved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.menucost.models.Models;
import org.menucost.models.closure.MonetaryPolicy;
import org.menucost.models.closure.Network;
import org.menucost.models.closure.NetworkModel;

class SavedNetworkTest {
    static final NetworkModel TWO = NetworkModel.of(
                    Network.of(List.of("oil \"& gas\"", "services"), 0.1, 0.9).withLinks(new double[][] {
                        {0.2, 0.1}, {1.0 / 3, 0}
                    }),
                    List.of(Models.golosovLucas().withVat(0), Models.calvo()))
            .withTaylorRule(2, 0.04, 0.8)
            .withPreferences(1.5, 0.5)
            .named("two sectors");

    @Test
    void aStoredFileOpens() throws Exception {
        Path file =
                Path.of(getClass().getResource("/stored/format-1-network.toml").toURI());
        assertThat(SavedModel.read(file).network()).isEqualTo(TWO);
    }

    @Test
    void aRuleThatMoneyHidesIsKept() {
        String text = SavedModel.of(TWO.withPolicy(MonetaryPolicy.MONEY)).toString();
        assertThat(SavedModel.parse(text).network().withPolicy(MonetaryPolicy.TAYLOR_RULE))
                .isEqualTo(TWO);
    }

    @Test
    void mistakesAreNamed() {
        String text = SavedModel.of(TWO).toString();
        assertThatThrownBy(() -> SavedModel.parse(text).pricingModel()).hasMessageContaining("network()");
        assertThatThrownBy(() -> SavedModel.of(Models.calvo()).network()).hasMessageContaining("pricingModel()");
        assertThatThrownBy(() -> SavedModel.parse(text.replace("share = 0.9", "share = 0.8")))
                .hasMessageContainingAll("line", "sum to 0.9");
        assertThatThrownBy(() -> SavedModel.parse(text.replace("sectors = 2", "sectors = 1")))
                .hasMessageContainingAll("line", "sector");
    }
}
