package org.menucost.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.menucost.api.Progress;
import org.menucost.api.Table;

/** Runs the examples that need outside data on small made-up economies. */
class NetworkExamplesTest {
    @Test
    void theOilShockIsDrawn(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("us-66-sectors.csv"),
                "code,name,consumption_share,producer_frequency\n211,Oil,0,0.8\n22,Utilities,1,0.3\n");
        Files.writeString(folder.resolve("us-66-input-output.csv"), "buyer,211,22\n211,0.1,0.1\n22,0.1,0.2\n");
        UsNetwork.run(folder, folder, Progress.NONE);
        for (String picture : List.of("small", "large", "industries")) {
            assertThat(folder.resolve("us-network-" + picture + ".png")).isNotEmptyFile();
        }
    }

    @Test
    void unlikeFrequenciesAndMaterialsBothRaiseTheEffectOfMoney() {
        Table table = NakamuraSteinsson.table(
                List.of(new NakamuraSteinsson.Sector(2, 0.3, 0.5), new NakamuraSteinsson.Sector(2, 0.7, 0.08)));
        assertThat(table.numbers("frequencies differ")[1]).isGreaterThan(1.5);
        assertThat(table.numbers("then materials")[1]).isGreaterThan(1.5);
    }
}
