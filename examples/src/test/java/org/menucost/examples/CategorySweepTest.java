package org.menucost.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.menucost.api.Moment;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.pricing.Sweep;

class CategorySweepTest {
    @TempDir
    Path folder;

    private List<Category> read(String text) throws IOException {
        return Category.read(Files.writeString(folder.resolve("categories.csv"), text));
    }

    @Test
    void aRowEqualsTheLibrarysSweepAndEachFailureNamesItsCause() throws IOException {
        CategorySweep sweep = CategorySweep.standard();
        Table table = sweep.inProcess(read("""
                category,frequency,size,kurtosis,vat_from,vat_to
                percent,12.6,0.099,3.98,0.15,0.20
                "bread, white",0.126,0.099,3.98,0.15,0.20
                text,0.126,n/a,3.98,0.15,0.20
                short,0.126
                """), Progress.NONE);
        Table library = Sweep.overShocks(sweep.model().withVat(0.15), rate -> Experiments.vatChange(0.15, rate), 0.20)
                .recalibrating(Targets.of(Moment.FREQUENCY, 0.126)
                        .and(Moment.SIZE, 0.099)
                        .and(Moment.KURTOSIS, 3.98))
                .run();
        assertThat(table.texts("category")).containsExactly("percent", "bread, white", "text", "short");
        assertThat(table.numbers("menu cost")[1]).isEqualTo(library.numbers("MENU_COST")[0]);
        assertThat(table.numbers("frequency on impact")[1]).isEqualTo(library.numbers("frequency on impact")[0]);
        assertThat(table.numbers("pass-through")[1]).isCloseTo(library.numbers("pass-through")[0], within(1e-12));
        assertThat(table.numbers("pass-through")[0]).isNaN();
        assertThat(table.texts("failure"))
                .satisfiesExactly(
                        cause -> assertThat(cause).contains("12.6", "0.126"),
                        cause -> assertThat(cause).isEmpty(),
                        cause -> assertThat(cause).contains("size", "n/a"),
                        cause -> assertThat(cause).contains("2 cells"));
    }

    @Test
    void aFileWithOtherColumnsIsRefused() {
        assertThatThrownBy(() -> read("category,size,frequency\nbread,0.1,0.1\n"))
                .hasMessageContaining("category,frequency,size,kurtosis,vat_from,vat_to");
        assertThatThrownBy(() -> Category.read(folder.resolve("absent.csv"))).hasMessageContaining("absent.csv");
    }
}
