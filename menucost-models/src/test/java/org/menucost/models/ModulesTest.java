package org.menucost.models;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.Model;
import org.menucost.solvers.equations.Equations;

class ModulesTest {
    @ParameterizedTest
    @ValueSource(classes = {Model.class, Equations.class, Models.class})
    void usersSeeEveryPackageButTheInternalOnes(Class<?> member) throws URISyntaxException {
        Path classes = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        ModuleDescriptor module =
                ModuleFinder.of(classes).findAll().iterator().next().descriptor();
        Set<String> forUsers = module.packages().stream()
                .filter(name -> !name.matches(".*\\.internal(\\..*)?"))
                .collect(toSet());
        assertThat(module.exports().stream()
                        .filter(export -> !export.isQualified())
                        .map(ModuleDescriptor.Exports::source))
                .as("the exports in the module-info.java of %s", module.name())
                .containsExactlyInAnyOrderElementsOf(forUsers);
        assertThat(module.exports().stream().flatMap(export -> export.targets().stream()))
                .allMatch(target -> target.startsWith("org.menucost."));
    }
}
