package org.menucost.models.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.commons.support.ReflectionSupport;

/** Runs the bundled reference files, or the one named by -Dreference=FILE. */
class ReferenceValuesTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root", ".."));
    private static final List<ReferenceFamily> FAMILIES = ReflectionSupport.findAllClassesInPackage(
                    ReferenceValuesTest.class.getPackageName(),
                    type -> ReferenceFamily.class.isAssignableFrom(type) && !type.isInterface(),
                    name -> true)
            .stream()
            .map(type -> (ReferenceFamily) ReflectionSupport.newInstance(type))
            .toList();

    @TestFactory
    Stream<DynamicTest> everyRowHolds() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path file : files()) {
            Map<String, List<String[]>> cases = Files.readAllLines(file).stream()
                    .skip(1)
                    .filter(line -> !line.isBlank())
                    .map(line -> line.strip().split(","))
                    .collect(Collectors.groupingBy(row -> row[0], LinkedHashMap::new, Collectors.toList()));
            assertThat(cases).as("cases in %s", file).isNotEmpty();
            cases.forEach((name, rows) -> tests.add(DynamicTest.dynamicTest(name, () -> check(name, rows))));
        }
        return tests.stream();
    }

    @ParameterizedTest
    @CsvSource({"no-such-model,frequency", "calvo;no_such_key=1,frequency", "calvo,no_such_quantity"})
    void unknownNamesFail(String name, String quantity) {
        assertThatThrownBy(() -> check(name, List.<String[]>of(new String[] {name, quantity, "0", "1"})))
                .hasMessageContaining("Unknown");
    }

    private static List<Path> files() throws IOException {
        String chosen = System.getProperty("reference", "");
        if (!chosen.isEmpty()) {
            return List.of(ROOT.resolve(chosen));
        }
        try (Stream<Path> bundled = Files.walk(ROOT.resolve("menucost-models/src/test"))) {
            return bundled.filter(file -> file.getParent().endsWith("resources/reference"))
                    .sorted()
                    .toList();
        }
    }

    private static void check(String name, List<String[]> rows) {
        ReferenceCase reference = new ReferenceCase(name);
        ToDoubleFunction<String> quantities = FAMILIES.stream()
                .filter(family -> family.models().contains(reference.model()))
                .findFirst()
                .orElseThrow(() -> ReferenceCase.unknown(reference.model()))
                .build(reference);
        assertThat(reference.unread()).as("Unknown keys of %s", name).isEmpty();
        List<String> misses = new ArrayList<>();
        for (String[] row : rows) {
            double value = quantities.applyAsDouble(row[1]);
            if (!(Math.abs(value - Double.parseDouble(row[2])) <= Double.parseDouble(row[3]))) {
                misses.add(row[1] + " is " + value + ", not " + row[2] + " within " + row[3]);
            }
        }
        assertThat(misses).as(name).isEmpty();
    }
}
