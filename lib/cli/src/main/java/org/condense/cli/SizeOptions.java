package org.condense.cli;

import org.condense.Condense;
import org.condense.pipeline.BadInputException;
import org.condense.points.Points;
import picocli.CommandLine.Option;

/** The options that say which points to use, and how many. */
final class SizeOptions {
    @Option(
            names = "--points",
            paramLabel = "P",
            description =
                    "mc, stratified, sobol, sobol-nus, lattice, lattice-baker, korobov or korobov-baker. By default sobol, or lattice where that is far better.")
    String points;

    @Option(names = "--n", paramLabel = "N", description = "The points in one replication, as 16384 or 2^14.")
    Long n;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description =
                    "Doubles n until the standard error is this share of the peak density, or twice this in an index (default: 1e-4).")
    Double tolerance;

    @Option(names = "--replications", paramLabel = "R", description = "How many independent replications.")
    Integer replications;

    Condense apply(Condense defaults) {
        if (n != null && tolerance != null) {
            throw new BadInputException("give --n or --tolerance, not both");
        }
        Condense settings = points == null ? defaults : defaults.points(Points.named(points));
        settings = n == null ? settings : settings.n(n);
        settings = tolerance == null ? settings : settings.tolerance(tolerance);
        return replications == null ? settings : settings.replications(replications);
    }
}
