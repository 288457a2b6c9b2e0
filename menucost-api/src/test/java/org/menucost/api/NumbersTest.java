package org.menucost.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "0.126,0.126",
        "-0.0,0",
        "1234567,1234567",
        "0.123456,0.12346",
        "0.999999,1",
        "1e-5,0.00001",
        "1.5e-9,1.5e-9",
        "2e20,2e+20",
        "NaN,NaN",
        "-Infinity,-Infinity"
    })
    void showsFiveDigitsWithoutTrailingZeros(double value, String text) {
        assertThat(Numbers.format(value)).isEqualTo(text);
    }

    @Property(tries = 300, seed = "1")
    void readsBackToFiveDigits(
            @ForAll @DoubleRange(min = -10, max = 10) double digits,
            @ForAll @IntRange(min = -200, max = 200) int power) {
        double value = digits * Math.pow(10, power);
        assertThat(Double.parseDouble(Numbers.format(value))).isCloseTo(value, within(Math.abs(value) * 5e-5));
    }
}
