package org.menucost.models.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.menucost.api.Calibration;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.hank.HankModel;
import org.menucost.models.pricing.PricingModel;

/** What release 0.1.0 serialized opens whole, and solves as the same value does when it is built today. */
class SerializedTest {
    static Set<String> names() {
        return ReleasedValues.all().keySet();
    }

    private static Object open(String name) throws IOException, ClassNotFoundException {
        try (ZipInputStream zip =
                new ZipInputStream(SerializedTest.class.getResourceAsStream("/stored/serialized-0.1.0.zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().equals(name)) {
                    return new ObjectInputStream(zip).readObject();
                }
            }
        }
        throw new AssertionError(name + " is not in the archive");
    }

    @ParameterizedTest
    @MethodSource("names")
    void opensWhole(String name) throws Exception {
        Object stored = open(name);
        Object fresh = ReleasedValues.all().get(name).get();
        if (stored instanceof Calibration<?> fit) {
            assertThat(fit.targets()).isEqualTo(((Calibration<?>) fresh).targets());
            assertThat(fit.estimates())
                    .extracting(Calibration.Estimate::parameter)
                    .containsExactly(Parameter.MENU_COST, Parameter.SHOCK_SD);
            assertThat(fit.model().moments(List.of(Moment.FREQUENCY))[0]).isCloseTo(0.126, within(1e-3));
            return;
        }
        assertThat(stored).hasToString(fresh.toString());
        if (name.startsWith("own-")) {
            // These hold a lambda, which equals only itself.
            assertThat(((Model<?>) stored).parameters()).isEqualTo(((Model<?>) fresh).parameters());
        } else {
            assertThat(stored).isEqualTo(fresh).hasSameHashCodeAs(fresh);
        }
        if (stored instanceof Model<?> model) {
            assertThat(solved(model)).containsExactly(solved((Model<?>) fresh), within(1e-6));
        }
    }

    private static double[] solved(Model<?> model) {
        if (model instanceof PricingModel pricing) {
            return pricing.withShockSd(0.03).moments(List.of(Moment.FREQUENCY, Moment.SIZE));
        }
        return model instanceof AcceleratorModel accelerator
                ? accelerator.steadyState().toTable().numbers("value")
                : ((HankModel) model)
                        .withAssetPoints(50)
                        .steadyState()
                        .toTable()
                        .numbers("value");
    }
}
