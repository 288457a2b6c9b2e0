package org.menucost.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.menucost.api.Progress;
import org.menucost.api.Table;

class SparkSweepTest {
    @Test
    void sparkGivesTheBitsOfTheSweepInProcess() {
        List<Category> categories =
                Category.read(Path.of(System.getProperty("project.root"), "examples/src/spark/categories.csv"));
        AtomicLong reported = new AtomicLong();
        Table spark = SparkSweep.run(CategorySweep.standard(), categories, (task, done, total) -> reported.set(done));
        assertThat(spark).isEqualTo(CategorySweep.standard().inProcess(categories, Progress.NONE));
        assertThat(spark.texts("failure")).filteredOn(String::isEmpty).hasSize(6);
        assertThat(reported).hasValue(8);
    }
}
