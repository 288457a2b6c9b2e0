package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.menucost.api.InvalidInputException;

class SectorDataTest {
    private static final String SECTORS =
            "code,name,consumption_share,frequency\n211,\"Oil, gas\",0,0.8\n22,Utilities,0.3,0.4\n4A0,Retail,0.7,\n";
    private static final String TABLE = "buyer,211,22,4A0\n211,0.1,0.05,0\n22,0.3,0.1,0.02\n4A0,0.01,0.04,0.2\n";

    @TempDir
    Path folder;

    private SectorData read(String sectors, String table) throws IOException {
        return SectorData.read(
                Files.writeString(folder.resolve("sectors.csv"), sectors),
                Files.writeString(folder.resolve("table.csv"), table));
    }

    private void refused(String sectors, String table, String... words) {
        assertThatThrownBy(() -> read(sectors, table))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void rowsAndColumnsAreMatchedByName() throws IOException {
        SectorData data = read(SECTORS, TABLE);
        assertThat(data.network().links()[1]).containsExactly(0.3, 0.1, 0.02);
        assertThat(data.title("211")).isEqualTo("Oil, gas");
        assertThat(data.numbers("consumption_share")).containsEntry("22", 0.3);
        assertThatThrownBy(() -> data.numbers("frequency")).hasMessageContainingAll("4", "frequency", "missing");
        String shuffled = ";4A0;211;22\r\n22;0,02;0,3;0,1\r\n4A0;0,2;0,01;0,04\r\n211;0;0,1;0,05\r\n";
        assertThat(read("\uFEFF" + SECTORS, shuffled).network()).isEqualTo(data.network());
    }

    @Test
    void emptyColumnsArePassedOver() throws IOException {
        assertThat(read(SECTORS, TABLE.replaceAll("(?m)^(.+)$", ",$1,")).network())
                .isEqualTo(read(SECTORS, TABLE).network());
    }

    @Test
    void sectorsMayBeNumbered() throws IOException {
        assertThat(read("sector,weight\n1,0.4\n2,0.6\n", ",1,2\n1,0.1,0.2\n2,0.3,0.4\n")
                        .network()
                        .links()[1])
                .containsExactly(0.3, 0.4);
    }

    @Test
    void faultsAreRefusedWithTheirCell() {
        refused(SECTORS.replace("0.7,", "0.6,"), TABLE, "sectors.csv", "sum to 0.9");
        refused(SECTORS.replace("22,U", "211,U"), TABLE, "column 1", "earlier sector");
        refused(SECTORS, TABLE.replace("0.3,", "-0.3,"), "table.csv", "3, column 2", "-0.3");
        refused(SECTORS, TABLE.replace("0.3,", ","), "3, column 2");
        refused(SECTORS, TABLE.replace("0.3,", "0.9,"), "row of 22 sums to 1.02");
        refused(SECTORS, TABLE.replace("\n22,", "\n23,"), "3, column 1", "no sector of");
        refused(SECTORS, TABLE.replace(",22,", ",23,"), "column 3", "no sector of");
        refused(SECTORS, TABLE.replace("4A0,0.01,0.04,0.2\n", ""), "no row for", "4A0");
        refused(SECTORS, TABLE.replace("buyer", "Supplier"), "transposed");
    }
}
