/** What a user of menucost holds: models, targets, results and tables. */
module org.menucost.api {
    requires static org.jspecify;

    exports org.menucost.api;

    uses org.menucost.api.Calibrator;
}
