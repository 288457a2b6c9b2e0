package org.menucost.examples;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Progress;
import org.menucost.api.Table;

/** Runs a {@link CategorySweep} on Spark, one task for each category. */
public final class SparkSweep {
    private SparkSweep() {}

    /** Takes the file of categories and the file to write. Runs locally unless spark-submit names a master. */
    public static void main(String[] args) {
        try {
            if (args.length != 2) {
                throw new InvalidInputException("Give two files: the categories to read and the results to write.");
            }
            Table results = run(CategorySweep.standard(), Category.read(Path.of(args[0])), new ProgressBar());
            System.out.println(results);
            results.write(Path.of(args[1]));
        } catch (MenuCostException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    static Table run(CategorySweep sweep, List<Category> categories, Progress progress) {
        try (JavaSparkContext spark = new JavaSparkContext(configuration())) {
            AtomicInteger done = new AtomicInteger();
            spark.sc().addSparkListener(new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd task) {
                    if (task.taskInfo().successful()) {
                        progress.report("categories", done.incrementAndGet(), categories.size());
                    }
                }
            });
            return sweep.table(spark.parallelize(categories, categories.size())
                    .map(sweep::row)
                    .collect());
        }
    }

    private static SparkConf configuration() {
        SparkConf settings = new SparkConf()
                .setIfMissing("spark.app.name", "menucost")
                .setIfMissing("spark.master", "local[*]")
                .setIfMissing("spark.ui.enabled", "false");
        // On a cluster the executors must reach the driver. On one machine nobody else should.
        return settings.get("spark.master").startsWith("local")
                ? settings.set("spark.driver.bindAddress", "127.0.0.1").set("spark.driver.host", "127.0.0.1")
                : settings;
    }
}
