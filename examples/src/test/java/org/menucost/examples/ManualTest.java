package org.menucost.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs the Java blocks of the README and the manual. A page's blocks form one method, in order, which must print each line of its output blocks. */
class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));
    private static final Pattern BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
    private static final Pattern OUTPUT = Pattern.compile("```output\\R(.*?)```", Pattern.DOTALL);

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            List<Path> pages = new ArrayList<>();
            for (Path page : Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .toList()) {
                if (page.toString().endsWith(".md")
                        && BLOCK.matcher(Files.readString(page)).find()) {
                    pages.add(ROOT.relativize(page));
                }
            }
            return pages.stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theCodeRuns(Path page, @TempDir Path folder) throws Exception {
        Map<Boolean, String> lines = BLOCK.matcher(Files.readString(ROOT.resolve(page)))
                .results()
                .flatMap(block -> block.group(1).lines())
                .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                lines.get(true) + "\npublic class Page { public static void run() throws Exception {\n"
                        + lines.get(false) + "\n}}");
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, output, output, "-proc:none", "-encoding", "UTF-8", source.toString());
        assertThat(status).as("%s%n%s", page, output).isZero();
        PrintStream console = System.out;
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(output));
            loader.loadClass("Page").getMethod("run").invoke(null);
        } finally {
            System.setOut(console);
        }
        OUTPUT.matcher(Files.readString(ROOT.resolve(page)))
                .results()
                .flatMap(block -> block.group(1).lines())
                .forEach(line -> assertThat(output.toString()).as("%s", page).contains(line));
    }
}
