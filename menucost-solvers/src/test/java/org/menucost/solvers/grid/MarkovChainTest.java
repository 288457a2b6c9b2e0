package org.menucost.solvers.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkovChainTest {
    @ParameterizedTest
    @CsvSource({"0.99, 2", "0.99, 11", "0.999999, 101", "-0.5, 7", "0, 5"})
    void rouwenhorstHasTheProcessMomentsAndBinomialShares(double persistence, int size) {
        MarkovChain chain =
                MarkovChain.rouwenhorst(Ar1.withPersistence(persistence).andUnconditionalSd(0.3), size);
        assertThat(chain.mean()).isCloseTo(0, within(1e-13));
        assertThat(chain.sd()).isCloseTo(0.3, within(1e-13));
        assertThat(chain.autocorrelation()).isCloseTo(persistence, within(1e-13));
        assertThat(chain.stationary()[0]).isCloseTo(Math.pow(0.5, size - 1), withinPercentage(1e-9));
    }

    @Test
    void tauchenGivesEachCellItsNormalProbability() {
        MarkovChain chain = MarkovChain.tauchen(Ar1.withPersistence(0).andInnovationSd(1), 3, 2);
        assertThat(chain.states()).containsExactly(-2, 0, 2);
        assertThat(chain.probability(0, 1)).isCloseTo(0.6826894921370859, within(1e-14));
        assertThat(chain.probability(1, 2)).isCloseTo(0.15865525393145707, within(1e-14));
    }

    @Test
    void tauchenStaysSymmetricWhereMovesAreRare() {
        double[] shares = MarkovChain.tauchen(Ar1.withPersistence(0.99).andInnovationSd(0.1), 3, 3)
                .stationary();
        assertThat(shares[0]).isPositive().isCloseTo(shares[2], withinPercentage(1e-9));
    }

    @Test
    void tauchenApproachesAPersistentProcess() {
        Ar1 process = Ar1.withPersistence(0.99).andInnovationSd(0.1);
        MarkovChain chain = MarkovChain.tauchen(process, 301, 6);
        assertThat(chain.autocorrelation()).isCloseTo(0.99, within(1e-7));
        assertThat(chain.sd()).isCloseTo(process.unconditionalSd(), withinPercentage(0.4));
    }

    @Test
    void statesThatAreLeftForGoodGetNoShare() {
        double[] states = {1, 2, 3};
        assertThat(MarkovChain.of(states, new double[][] {{0, 1, 0}, {0, 0.5, 0.5}, {0, 0, 1}})
                        .stationary())
                .containsExactly(0, 0, 1);
        assertThatThrownBy(MarkovChain.of(states, new double[][] {{1, 0, 0}, {0.5, 0, 0.5}, {0, 0, 1}})::stationary)
                .hasMessageContaining("never reach each other");
    }

    @Test
    void refusesBadInput() {
        assertThatThrownBy(() -> Ar1.withPersistence(1)).hasMessageContaining("persistence");
        assertThatThrownBy(() -> MarkovChain.of(new double[] {0, 1}, new double[][] {{0.9, 0.3}, {0.1, 0.7}}))
                .hasMessageContaining("transpose");
        assertThatThrownBy(() -> MarkovChain.of(new double[] {0, 1}, new double[][] {{1}}))
                .hasMessageContaining("2 rows");
    }
}
