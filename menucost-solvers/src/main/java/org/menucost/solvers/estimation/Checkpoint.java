package org.menucost.solvers.estimation;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.WholeFile;
import org.menucost.solvers.estimation.Draw.Outcome;

/** A chain on disk, in the format that docs/checkpoint-format.md lays out. */
record Checkpoint(
        Identity identity, List<String> names, int burnIn, double signature, Proposal proposal, List<Draw> draws) {
    private static final byte[] MAGIC = "menucost chain\n".getBytes(StandardCharsets.US_ASCII);
    /** Version 2 adds the centre of fitted proposals. A random walk has none, and stays readable by whatever reads version 1. */
    private static final int VERSION = 2;

    private static final String DAMAGED =
            "is truncated or damaged. Restore it from a copy, or move it away to draw that chain again";

    static Path file(Path folder, int chain) {
        return folder.resolve("chain-" + chain + ".checkpoint");
    }

    Draw last() {
        return draws.get(draws.size() - 1);
    }

    @SuppressWarnings("EnumOrdinal") // the format's codes
    void write(Path file) {
        WholeFile.write(file, stream -> {
            CRC32 sum = new CRC32();
            DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, sum));
            out.write(MAGIC);
            double[] centre = proposal.centre();
            out.writeInt(centre == null ? 1 : VERSION);
            for (List<String> texts :
                    List.of(identity.model(), identity.priors(), identity.data(), identity.sampler(), names)) {
                out.writeInt(texts.size());
                for (String text : texts) {
                    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                    out.writeInt(bytes.length);
                    out.write(bytes);
                }
            }
            out.writeInt(burnIn);
            write(out, signature, proposal.logScale());
            for (double[] row : proposal.root()) {
                write(out, row);
            }
            if (centre != null) {
                write(out, centre);
            }
            out.writeInt(draws.size());
            for (Draw draw : draws) {
                write(out, draw.values());
                out.writeDouble(draw.logLikelihood());
                out.writeByte(draw.outcome().ordinal());
            }
            out.writeInt((int) sum.getValue());
        });
    }

    private static void write(DataOutputStream out, double... numbers) throws IOException {
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    /** Reads a checkpoint, which must be one of this target and these settings. */
    static Checkpoint read(Path file, Identity wanted, Target target) {
        Checkpoint saved = read(file);
        Optional<String> difference = saved.identity.differenceFrom(wanted);
        if (difference.isEmpty()) {
            double signature = Target.orNaN(() -> target.signature(saved.last().values()));
            if (Math.abs(signature - saved.signature) <= 1e-9 * (1 + Math.abs(saved.signature))) {
                return saved;
            }
        }
        throw refusal(
                file,
                "comes from " + difference.orElse("another model: this one gives other results at its last draw")
                        + ". Undo the change to resume it, or choose another folder");
    }

    static Checkpoint read(Path file) {
        ByteBuffer in = ByteBuffer.wrap(bytes(file));
        try {
            int shared = Math.min(in.limit(), MAGIC.length);
            if (!Arrays.equals(MAGIC, 0, shared, bytes(in, shared), 0, shared)) {
                throw refusal(file, "is not a menucost checkpoint. Choose another folder");
            }
            int version = in.getInt();
            if (version > VERSION) {
                throw refusal(
                        file,
                        "comes from a newer version of menucost: it has format " + version
                                + ", and this release reads up to " + VERSION
                                + ". Open it with that release or a later one");
            }
            int end = in.limit() - Integer.BYTES;
            CRC32 sum = new CRC32();
            sum.update(in.slice(0, end));
            if (in.getInt(end) != (int) sum.getValue()) {
                throw refusal(file, DAMAGED);
            }
            return parse(in, version);
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw refusal(file, DAMAGED);
        }
    }

    private static Checkpoint parse(ByteBuffer in, int version) {
        Identity identity = new Identity(texts(in), texts(in), texts(in), texts(in));
        List<String> names = texts(in);
        int burnIn = in.getInt();
        double signature = in.getDouble();
        double logScale = in.getDouble();
        double[][] root = new double[names.size()][];
        Arrays.setAll(root, i -> numbers(in, names.size()));
        Proposal proposal = new Proposal(root, logScale, version < 2 ? null : numbers(in, names.size()));
        Outcome[] outcomes = Outcome.values();
        List<Draw> draws = new ArrayList<>();
        for (int left = Objects.checkIndex(in.getInt() - 1, in.remaining()); left >= 0; left--) {
            draws.add(new Draw(numbers(in, names.size()), in.getDouble(), outcomes[in.get()]));
        }
        return new Checkpoint(identity, names, burnIn, signature, proposal, draws);
    }

    private static List<String> texts(ByteBuffer in) {
        List<String> texts = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            texts.add(new String(bytes(in, in.getInt()), StandardCharsets.UTF_8));
        }
        return texts;
    }

    private static double[] numbers(ByteBuffer in, int count) {
        double[] numbers = new double[count];
        Arrays.setAll(numbers, i -> in.getDouble());
        return numbers;
    }

    private static byte[] bytes(ByteBuffer in, int count) {
        byte[] bytes = new byte[Objects.checkIndex(count, in.remaining() + 1)];
        in.get(bytes);
        return bytes;
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            CancelledException.throwIfInterrupted("reading " + file);
            throw new InvalidInputException(
                    "Could not read the checkpoint " + file + " ("
                            + e.getClass().getSimpleName()
                            + "). Check the folder's name, and that the file can be read.",
                    e);
        }
    }

    static InvalidInputException refusal(Path file, String reason) {
        return new InvalidInputException("The checkpoint " + file + " " + reason + ". The file was left as it is.");
    }
}
