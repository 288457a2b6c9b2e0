package org.menucost.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RangeTest {
    @Test
    void eachEndIsInOrOutAsNamed() {
        assertThat(Stream.of(Range.closed(0, 1), Range.open(0, 1), Range.closedOpen(0, 1), Range.openClosed(0, 1))
                        .map(range -> range.contains(0) + " " + range.contains(1)))
                .containsExactly("true true", "false false", "true false", "false true");
        assertThat(Range.POSITIVE.check("x", 2)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void onlyFiniteValuesPass(double value) {
        assertThat(Range.ANY.contains(value)).isFalse();
        assertThat(Range.closed(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                        .contains(value))
                .isFalse();
    }

    @Test
    void aRefusalNamesTheValueAndARemedy() {
        assertThatThrownBy(() -> Range.FRACTION.check("FREQUENCY", 12.6))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("FREQUENCY must lie between 0 and 1, but was 12.6. For 12.6% write 0.126.");
        assertThatThrownBy(() -> Range.POSITIVE.check("Cost", -1))
                .hasMessage("Cost must be above 0, but was -1. Check its sign.");
        assertThatThrownBy(() -> Range.closedOpen(0, 1).check("x", 1)).hasMessageContaining("(1 excluded)");
        assertThatThrownBy(() -> Range.ANY.check("x", Double.NaN)).hasMessageContaining("missing value");
        assertThatThrownBy(() -> Range.closed(2, 1)).hasMessageContaining("2 and 1");
    }
}
