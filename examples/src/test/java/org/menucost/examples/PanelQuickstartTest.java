package org.menucost.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PanelQuickstartTest {
    @Test
    void calibratesToAFolderOnceItKnowsThePeriod(@TempDir Path folder) throws IOException {
        for (int t = 1; t <= 6; t++) {
            Files.writeString(
                    folder.resolve(t + ".csv"), "item,t,price\na,%d,%s\nb,%1$d,2\n".formatted(t, t < 4 ? "1" : "1.1"));
        }
        assertThatThrownBy(() -> PanelQuickstart.run(folder, "")).hasMessageContaining("-Dperiod");
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream console = System.out;
        try {
            System.setOut(new PrintStream(output));
            PanelQuickstart.run(folder, "month");
        } finally {
            System.setOut(console);
        }
        assertThat(output.toString()).contains("6 files", "1 changes in 10 pairs", "Calibration of");
    }
}
