package org.menucost.models.saved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.Calibration;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Range;
import org.menucost.api.ShockDistribution;
import org.menucost.api.Targets;
import org.menucost.models.Models;
import org.menucost.models.Shocks;
import org.menucost.models.pricing.AdjustmentRule;
import org.menucost.models.pricing.Consumers;
import org.menucost.models.pricing.PricingModel;

class SavedModelTest {
    private static final Moment QUARTILE = Moment.sizeQuantile(0.75);
    private static final PricingModel CALVO = Models.calvo();

    /** The file must never change: it stands for those that users have. */
    private static String formatOne() throws IOException {
        try (var in = SavedModelTest.class.getResourceAsStream("/stored/format-1.toml")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        }
    }

    @Test
    void aFileOfFormatOneOpensWhole() throws IOException {
        SavedModel saved = SavedModel.parse(formatOne());
        assertThat(saved.pricingModel())
                .isEqualTo(Models.karadiReiff()
                        .withPeriod(Period.QUARTER)
                        .named("Hungary, \"processed\" food")
                        .withRefinement(1.5)
                        .withShockSd(0.07623591820457135)
                        .with(Parameter.CORRELATION, 0.55)
                        .with(Parameter.ELASTICITY, 6)
                        .with(Parameter.PRODUCT_ELASTICITY, 1.2)
                        .with(Parameter.DISCOUNT_FACTOR, 0.97)
                        .withTrendInflation(0.02)
                        .withVat(0.15)
                        .withMenuCost(0.0023298333333333335)
                        .with(Parameter.FREE_CHANCE, 1e-7)
                        .withShocks(Shocks.mixedNormal(0.74, 0.15))
                        .withConsumers(Consumers.moneyInUtility(2, 6))
                        .withPriceGrid(25, 3));
        assertThat(saved.targets())
                .contains(Targets.of(Moment.FREQUENCY, 0.33)
                        .and(QUARTILE, 0.12)
                        .and(Moment.shareNoLargerThan(0.05), 0.3)
                        .per(Period.QUARTER)
                        .withWarning("Only 12 outlets.")
                        .withStandardError(Moment.FREQUENCY, 0.002)
                        .withStandardError(QUARTILE, 0.003)
                        .withWeight(Moment.FREQUENCY, 3)
                        .withCorrelation(QUARTILE, Moment.FREQUENCY, -0.25));
        assertThat(saved).hasToString(formatOne());
    }

    @Test
    void theKindsOfFormatOneKeepTheirNamesAndKeys() throws IOException {
        String smooth = "\nADJUSTMENT_RATE = 0.1\nMENU_COST = 0.2\nHAZARD_SHAPE = 0.3";
        assertThat(Stream.of(
                        "Calvo\nADJUSTMENT_RATE = 0.1",
                        "logit\nNOISE = 0.1",
                        "entropy cost\nNOISE = 0.1",
                        "power hazard" + smooth,
                        "logistic hazard" + smooth))
                .extracting(lines -> withPart("rule", lines).rule())
                .containsExactly(
                        AdjustmentRule.calvo(0.1),
                        AdjustmentRule.logit(0.1),
                        AdjustmentRule.entropyCost(0.1),
                        AdjustmentRule.powerHazard(0.1, 0.2, 0.3),
                        AdjustmentRule.logisticHazard(0.1, 0.2, 0.3));
        assertThat(Stream.of(
                        "normal",
                        "Laplace",
                        "Student t\nDEGREES_OF_FREEDOM = 7",
                        "empirical\nsample = [2, # high\n-1\n0.5,0.7]"))
                .extracting(lines -> withPart("shocks", lines).shocks())
                .containsExactly(
                        Shocks.normal(), Shocks.laplace(), Shocks.studentT(7), Shocks.empirical(-1, 0.5, 0.7, 2));
    }

    private static PricingModel withPart(String part, String lines) throws IOException {
        return SavedModel.parse(
                        formatOne().replaceFirst("(?s)(\\." + part + "]\nkind = ).*?\n\n", "$1" + lines + "\n\n"))
                .pricingModel();
    }

    @Test
    void aCalibratedModelSolvesToTheSameBits(@TempDir Path folder) {
        Targets targets =
                Targets.of(Moment.FREQUENCY, 0.126).and(Moment.SIZE, 0.099).and(Moment.KURTOSIS, 3.98);
        Calibration<PricingModel> fit = Models.midrigan().calibrate(targets);
        SavedModel.of(fit).write(folder.resolve("a.toml"));
        SavedModel saved = SavedModel.read(folder.resolve("a.toml"));
        assertThat(saved.targets()).contains(targets);
        assertThat(saved.pricingModel().moments(targets.moments()))
                .isEqualTo(fit.model().moments(targets.moments()));
    }

    @Test
    void everyPresetAndEveryMomentCanBeSaved() throws ReflectiveOperationException {
        for (Method preset : Models.class.getMethods()) {
            if (preset.getReturnType() == PricingModel.class && preset.getParameterCount() == 0) {
                PricingModel model = (PricingModel) preset.invoke(null);
                SavedModel again = SavedModel.parse(SavedModel.of(model).toString());
                assertThat(again.pricingModel()).isEqualTo(model);
                assertThat(again.targets()).isEmpty();
            }
        }
        for (Field constant : Moment.class.getFields()) {
            if (Modifier.isStatic(constant.getModifiers()) && constant.get(null) instanceof Moment moment) {
                Targets targets = Targets.of(moment, 1);
                assertThat(SavedModel.parse(SavedModel.of(CALVO, targets).toString())
                                .targets())
                        .contains(targets);
            }
        }
    }

    @Property(tries = 100, seed = "1")
    void anyModelAndTargetsComeBackEqual(@ForAll long seed, @ForAll String name) {
        Random random = new Random(seed);
        List<ShockDistribution> shocks = List.of(
                Shocks.normal(),
                Shocks.poisson(random.nextDouble(0.9)),
                Shocks.empirical(-0.0, 1e-300, random.nextGaussian(), 1.0 / 3));
        PricingModel model = Models.woodford()
                .withPeriod(Period.values()[random.nextInt(Period.values().length)])
                .withShocks(shocks.get(random.nextInt(3)))
                .withProducts(2)
                .with(Parameter.CORRELATION, random.nextDouble(-1, 1))
                .withProducts(1 + random.nextInt(2))
                .withMenuCost(Math.pow(random.nextDouble(), 20))
                .withTrendInflation(random.nextBoolean() ? -0.0 : random.nextGaussian() / 20)
                .named(name);
        Moment quantile = Moment.sizeQuantile(Math.pow(random.nextDouble(), 20));
        Targets targets = Targets.of(quantile, random.nextDouble(0.01, 1))
                .and(Moment.SKEWNESS, random.nextGaussian())
                .withWeight(quantile, random.nextBoolean() ? 1 : Math.exp(100 * random.nextGaussian()))
                .withStandardError(Moment.SKEWNESS, random.nextDouble())
                .withCorrelation(quantile, Moment.SKEWNESS, random.nextBoolean() ? 0 : random.nextDouble(-1, 1))
                .withWarning(name);
        SavedModel again = SavedModel.parse(SavedModel.of(model, targets).toString());
        assertThat(again.pricingModel()).isEqualTo(model);
        assertThat(again.targets()).contains(targets);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void editingByHandDoesNoHarm(String encoding, @TempDir Path folder) throws IOException {
        String edited = formatOne()
                .replace("SHOCK_SD = ", "\tShock sd\u00A0=")
                .replace("\"menu cost\"", "Menu-Cost  # mine")
                .replace("\"quarter\"", "“Quarter”")
                .replace("\"SIZE_QUANTILE(0.75)\"", "size_quantile( .75 )")
                .replace("VAT = 0.15", "VAT = +15E-2")
                .replace("mixed normal", "mixed\u00A0normal")
                .replace("[model.rule]", " [ Model . Rule ] # für Sie")
                .replace("\n", " \r\n")
                .strip();
        Path file = Files.writeString(
                folder.resolve("a.txt"),
                (encoding.startsWith("UTF") ? "\uFEFF" : "") + edited,
                Charset.forName(encoding));
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            assertThat(SavedModel.read(file)).hasToString(formatOne());
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            format = 1         | format = 2            |  1 | has format 2
            format = 1         | version = 1           |  1 | format is missing
            "pricing"          | "village"             |  4 | no kind "village"
            food"              | food                  |  5 | not closed
            food"              | food" and drink       |  5 | "and drink" is left over
            Hungary,           | C:\\data              |  5 | backslash
            products = 2       | products = 1.5        |  7 | whole number
            products = 2       | products = 3          |  7 | number of products
            products = 2       | products: 2           |  7 | name = value
            products = 2       | products =            |  7 | no value
            products = 2       | products = [2]        |  7 | not a list
            VAT = 0.15         | VAT = 0,15            | 16 | point for decimals
            VAT = 0.15         | VAT = 15%             | 16 | write 0.126
            VAT = 0.15         | VAT = 15              | 16 | VAT must
            VAT = 0.15         | VAT = NaN             | 16 | not a number
            VAT = 0.15         | TAX = 0.15            | 16 | "TAX" does not belong in [model]
            VAT = 0.15         | elasticity = 7        | 16 | already set in line 12
            VAT = 0.15         | ``                    |  3 | VAT is missing
            [model.rule]       | [model.rules]         | 18 | [model.rule]
            [model.rule]       | [model.rule           | 18 | not closed
            "menu cost"        | "Taylor"              | 19 | Calvo
            "menu cost"        | "Calvo"               | 20 | takes kind, ADJUSTMENT_RATE
            money in utility   | cash in advance       | 30 | risk aversion of 1
            points = 25        | points = 2            | 34 | points
            [targets]          | [target]              | 37 | [targets]
            FREQUENCY = 0.33   | FREQ = 0.33           | 39 | "FREQ" is no moment
            FREQUENCY = 0.33   | FREQUENCY = 33        | 39 | write 0.33
            outlets.",\\n]     | outlets.",            | 42 | not closed
            FREQUENCY = 0.002  | SIZE = 0.002          | 47 | SIZE is not a moment of these targets
            "FREQUENCY, SIZE_Q | "SIZE_Q               | 54 | no pair
            """)
    void aMistakeIsGivenItsLine(String right, String wrong, int line, String words, @TempDir Path folder)
            throws IOException {
        Path file =
                Files.writeString(folder.resolve("mine.toml"), formatOne().replace(right.replace("\\n", "\n"), wrong));
        assertThatThrownBy(() -> SavedModel.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("mine.toml, line " + line + ": ", words);
    }

    @Test
    void aBadSampleIsGivenItsLine() {
        assertThatThrownBy(() -> withPart("shocks", "empirical\nsample = [1.5,\n x]"))
                .hasMessageContaining("line 26: \"x\"");
        assertThatThrownBy(() -> withPart("shocks", "empirical\nsample = [0,5, 1,5]"))
                .hasMessageContaining("line 25: A comma");
        assertThatThrownBy(() -> withPart("shocks", "empirical\nsample = [1, 1]"))
                .hasMessageContainingAll("line 23", "no variance");
    }

    @Property(tries = 300, seed = "1")
    void aDamagedFileOpensOrGivesALine(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(formatOne());
        int at = random.nextInt(text.length());
        text.replace(
                at,
                at + (random.nextInt(4) == 0 ? 2000 : random.nextInt(3)),
                String.valueOf("[]\"'\\=#,.()\n-e9".charAt(random.nextInt(15))));
        try {
            SavedModel saved = SavedModel.parse(text.toString());
            assertThat(SavedModel.parse(saved.toString())).isEqualTo(saved);
        } catch (InvalidInputException e) {
            assertThat(e).hasMessageMatching("(?s)The saved model, line \\d+: (?!The saved).*");
        }
    }

    @Test
    void otherFilesAreRefused(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> SavedModel.read(folder.resolve("none.toml")))
                .hasMessageContainingAll("none.toml", "exists");
        Path binary = Files.write(folder.resolve("a.ser"), new byte[] {-84, -19, 0, 5});
        assertThatThrownBy(() -> SavedModel.read(binary)).hasMessageContaining("no text");
    }

    @Test
    void whatCannotBeWrittenIsNamed() {
        Parameter slope = Parameter.of("SLOPE", "", Range.POSITIVE);
        assertThatThrownBy(() -> SavedModel.of(
                        CALVO.withRule(AdjustmentRule.hazard(Parameter.ADJUSTMENT_RATE, 0.1, (gain, rate) -> rate))))
                .hasMessageContainingAll("\"calvo\"", "own hazard", "withRule");
        assertThatThrownBy(() -> SavedModel.of(CALVO.withShocks(
                        ShockDistribution.fromCdf(slope, 1, (x, k) -> 1 / (1 + Math.exp(-k * x))))))
                .hasMessageContainingAll("a cdf for its shocks with [SLOPE]", "withShocks");
        record Uniform() implements ShockDistribution {
            @Override
            public double cdf(double x) {
                return Math.max(0, Math.min(1, x));
            }
        }
        assertThatThrownBy(() -> SavedModel.of(CALVO.withShocks(new Uniform()))).hasMessageContaining("class Uniform");
        assertThatThrownBy(() -> SavedModel.of(CALVO, Targets.of(Moment.of("SIZE", "apples", Range.ANY), 1)))
                .hasMessageContaining("SIZE is a moment of your own");
        assertThatThrownBy(() -> SavedModel.of(Models.rank())).hasMessageContaining("HankModel");
    }
}
