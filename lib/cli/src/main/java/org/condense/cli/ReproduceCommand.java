package org.condense.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.condense.internal.text.Names;
import org.condense.papers.internal.Reproduction;
import org.condense.pipeline.BadInputException;
import org.condense.pipeline.Runner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code condense reproduce}. */
@Command(
        name = "reproduce",
        description = "Runs the papers' experiments at full size, and writes their results as CSV.")
final class ReproduceCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "ID-PREFIX", description = "Only the ids that start so, such as cantilever/cde-1.")
    List<String> prefixes = List.of();

    @Option(names = "--out", paramLabel = "FILE", description = "Writes here, and skips the rows already there.")
    Path out;

    @Mixin
    RunOptions run;

    @Override
    public Integer call() throws Exception {
        List<String> chosen = chosen();
        if (out == null) {
            return run.withRunner(runner -> {
                print(ResultsFile.HEADER);
                return reproduce(chosen, runner, cells -> print(CsvWriter.line(cells)));
            });
        }
        ResultsFile file = new ResultsFile(out, run.seed);
        Set<String> finished = file.finished();
        List<String> left = chosen.stream().filter(id -> !finished.contains(id)).toList();
        if (left.size() < chosen.size()) {
            say(out + " already has " + (chosen.size() - left.size()) + " of these " + chosen.size() + " rows");
        }
        return run.withRunner(runner -> reproduce(left, runner, cells -> {
            file.add(cells);
            return true;
        }));
    }

    private List<String> chosen() {
        for (String prefix : prefixes) {
            if (Reproduction.ids().stream().noneMatch(id -> id.startsWith(prefix))) {
                long parts = prefix.chars().filter(c -> c == '/').count() + 1;
                List<String> starts = Reproduction.ids().stream()
                        .map(id -> id.replaceFirst("^((/?[^/]+){1," + parts + "}+).*", "$1"))
                        .distinct()
                        .toList();
                throw new BadInputException("no experiment's id starts with " + prefix + Names.hint(prefix, starts));
            }
        }
        return Reproduction.ids().stream()
                .filter(id -> prefixes.isEmpty() || prefixes.stream().anyMatch(id::startsWith))
                .toList();
    }

    /** Runs experiments in turn, for as long as their rows can be stored. */
    private int reproduce(List<String> ids, Runner runner, Predicate<List<String>> store) {
        for (int i = 0; i < ids.size(); i++) {
            List<String> cells = Reproduction.run(ids.get(i), run.seed, runner);
            if (!store.test(cells)) {
                break;
            }
            say("[" + (i + 1) + "/" + ids.size() + "] " + ids.get(i) + ": e = " + cell(cells, "e") + " in "
                    + cell(cells, "seconds") + " s");
        }
        return 0;
    }

    private static String cell(List<String> cells, String column) {
        return cells.get(Reproduction.COLUMNS.indexOf(column));
    }

    private boolean print(String line) {
        PrintWriter stdout = spec.commandLine().getOut();
        stdout.print(line);
        return !stdout.checkError();
    }

    private void say(String line) {
        spec.commandLine().getErr().println(line);
    }
}
