package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.Moment;
import org.menucost.models.SharedData;

class PriceChangeFilesTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("changes.csv"), text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.1\n-0.3\n0\n0.2\n",
                "0,1\n-0,3\n0,2\n",
                "Changes, 2019\n\nLog price change\n0,1\n\u22120,3\nNA\n2e-1\n",
                ",size\n0,0.1\n1,-0.3\n2,0.2\n",
                "id;dp;weight\na;0,1;2\nb;-0,4;1\nc;9;0\n"
            })
    void readsAList(String text) throws IOException {
        assertThat(PriceChangeFiles.sample(file(text)).moment(Moment.SIZE)).isCloseTo(0.2, within(1e-15));
    }

    @Test
    void readsAHistogramWithBinsLeftOut() throws IOException {
        Path file = file("count,change\n1,-0.15\n2,0.05\n1,0.15\n");
        assertThat(PriceChangeFiles.histogram(file).cdf(0.025)).isCloseTo(0.375, within(1e-12));
        assertThatThrownBy(() -> PriceChangeFiles.sample(file)).hasMessageContaining("PriceChangeFiles.histogram");
        assertThatThrownBy(() -> PriceChangeFiles.histogram(file("count,change\n1,0.1\n2,0.2\n1,0.37\n")))
                .hasMessageContaining("equal bins");
    }

    @Test
    void realFilesGiveNumPysMoments() {
        assertThat(PriceChangeFiles.sample(SharedData.file("nielsen-price-changes.csv"))
                        .moment(Moment.KURTOSIS))
                .isCloseTo(3.4824000593, within(1e-9));
        assertThat(PriceChangeFiles.histogram(SharedData.file("israel-price-change-histogram.csv"))
                        .moment(Moment.KURTOSIS))
                .isCloseTo(2.6469290387, within(1e-9));
    }
}
