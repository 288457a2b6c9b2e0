/** Models of price setting, with their experiments, data readers and charts. */
@SuppressWarnings("requires-transitive-automatic") // Shocks.from takes a type of Commons Math, which has no descriptor
module org.menucost.models {
    requires transitive org.menucost.solvers;
    requires transitive commons.math3;
    requires transitive java.sql;
    requires static org.dhatim.fastexcel.reader;
    requires static org.jspecify;
    requires de.siegmar.fastcsv;
    requires ejml.core;
    requires ejml.ddense;
    requires java.desktop;

    exports org.menucost.models;
    exports org.menucost.models.accelerator;
    exports org.menucost.models.aggregate;
    exports org.menucost.models.chart;
    exports org.menucost.models.closure;
    exports org.menucost.models.data;
    exports org.menucost.models.hank;
    exports org.menucost.models.pricing;
    exports org.menucost.models.saved;
}
