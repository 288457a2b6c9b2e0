package org.menucost.examples;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Starts a program from Maven in a JVM of its own. If the program fails, Maven ends with its status and its message.
 * Maven's own way to start one buries the message under a stack trace.
 */
public final class Launcher {
    private Launcher() {}

    /** Runs {@code java} with these arguments and this class's class path. */
    public static void main(String[] args) throws IOException, InterruptedException, URISyntaxException {
        StringJoiner classPath = new StringJoiner(File.pathSeparator);
        for (URL entry : ((URLClassLoader) Launcher.class.getClassLoader()).getURLs()) {
            classPath.add(Path.of(entry.toURI()).toString());
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", classPath.toString()));
        command.addAll(List.of(args));
        Process program = new ProcessBuilder(command)
                .inheritIO()
                .redirectError(ProcessBuilder.Redirect.PIPE)
                .start();
        try (BufferedReader errors = program.errorReader()) {
            errors.lines()
                    .filter(line -> !line.startsWith("WARNING: Using incubator modules"))
                    .forEach(System.err::println);
        }
        if (program.waitFor() != 0) {
            System.exit(program.exitValue());
        }
    }
}
