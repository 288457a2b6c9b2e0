package org.menucost.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardsTest {
    @ParameterizedTest
    @CsvSource({"10,0.3,ok", "10,16,ALLOCATES", "10,NaN,ALLOCATES", "51,0,TOO SLOW", "NaN,0,TOO SLOW"})
    void oneObjectACallOrASlowLoopFails(double nanos, double bytes, String verdict) {
        assertThat(Guards.verdict(new Guards.Cost(nanos, bytes), new Guards.Cost(100, 0), 2, 0))
                .isEqualTo(verdict);
    }
}
