package org.menucost.models.chart;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The TrueType font in the jar, which has the widths of Arial and Helvetica. Java's own reader fails on a machine without
 * fonts. This one reads only what that file uses.
 */
final class Typeface {
    static final Typeface SANS = new Typeface();

    private final ByteBuffer file;
    private final Map<String, Integer> tables = new HashMap<>();
    private final Map<Integer, Integer> glyphs = new HashMap<>();
    private final double em;

    private Typeface() {
        try (InputStream in = Objects.requireNonNull(Typeface.class.getResourceAsStream("sans.ttf"), "sans.ttf")) {
            file = ByteBuffer.wrap(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int entry = 12; entry < 12 + 16 * file.getChar(4); entry += 16) {
            tables.put(new String(file.array(), entry, 4, StandardCharsets.US_ASCII), file.getInt(entry + 8));
        }
        em = file.getChar(table("head") + 18);
        readCharacters(table("cmap") + file.getInt(table("cmap") + 8));
    }

    private int table(String name) {
        return Objects.requireNonNull(tables.get(name));
    }

    /** Reads a character map of format 4: four parallel arrays that describe ranges of characters. */
    private void readCharacters(int map) {
        int length = file.getChar(map + 6);
        for (int range = map + 14; range < map + 14 + length; range += 2) {
            int first = file.getChar(range + length + 2);
            int shift = file.getChar(range + 2 * length + 2);
            int pointer = range + 3 * length + 2;
            for (int c = first; c <= file.getChar(range) && c < 0xFFFF; c++) {
                int base = file.getChar(pointer) == 0
                        ? c
                        : file.getChar(pointer + file.getChar(pointer) + 2 * (c - first));
                if (base != 0) {
                    glyphs.put(c, (base + shift) & 0xFFFF);
                }
            }
        }
    }

    byte[] bytes() {
        return file.array().clone();
    }

    boolean has(int character) {
        return glyphs.containsKey(character);
    }

    int glyph(int character) {
        return glyphs.getOrDefault(character, 0);
    }

    /** Returns the text's width at a size of 1. */
    double width(String text) {
        int last = file.getChar(table("hhea") + 34) - 1;
        return text.chars()
                        .map(c -> file.getChar(table("hmtx") + 4 * Math.min(glyph(c), last)))
                        .sum()
                / em;
    }

    /** Returns the text's shape at a size of 1, starting at the origin, with y downwards. */
    Path2D outline(String text) {
        Path2D shape = new Path2D.Double();
        double x = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            trace(glyph(c), x * em, 0, shape);
            x += width(String.valueOf(c));
        }
        shape.transform(AffineTransform.getScaleInstance(1 / em, -1 / em));
        return shape;
    }

    private void trace(int glyph, double left, double bottom, Path2D shape) {
        int start = 2 * file.getChar(table("loca") + 2 * glyph);
        if (start == 2 * file.getChar(table("loca") + 2 * glyph + 2)) {
            return;
        }
        ByteBuffer data = file.duplicate().position(table("glyf") + start);
        int contours = data.getShort();
        data.getLong(); // the bounding box
        if (contours >= 0) {
            traceContours(data, contours, left, bottom, shape);
            return;
        }
        // An accented letter is a list of other glyphs, each with an offset in bytes or in words.
        boolean more = true;
        while (more) {
            int flags = data.getChar();
            int part = data.getChar();
            int x = (flags & 1) == 0 ? data.get() : data.getShort();
            int y = (flags & 1) == 0 ? data.get() : data.getShort();
            trace(part, left + x, bottom + y, shape);
            more = (flags & 32) != 0;
        }
    }

    private static void traceContours(ByteBuffer data, int contours, double left, double bottom, Path2D shape) {
        int[] starts = new int[contours + 1];
        for (int contour = 1; contour <= contours; contour++) {
            starts[contour] = data.getChar() + 1;
        }
        data.getChar(); // the length of the hints, of which there are none
        int[] flags = new int[starts[contours]];
        int repeats = 0;
        for (int i = 0; i < flags.length; i++) {
            flags[i] = repeats > 0 ? flags[i - 1] : data.get();
            repeats = repeats > 0 ? repeats - 1 : (flags[i] & 8) == 0 ? 0 : Byte.toUnsignedInt(data.get());
        }
        double[] x = coordinates(data, flags, 2, 16, left);
        double[] y = coordinates(data, flags, 4, 32, bottom);
        for (int contour = 0; contour < contours; contour++) {
            int first = starts[contour];
            int count = starts[contour + 1] - first;
            for (int step = 0; step <= count; step++) {
                int i = first + step % count;
                int next = first + (step + 1) % count;
                boolean onCurve = (flags[i] & 1) != 0;
                // Between two control points the curve passes through their middle.
                double toNext = onCurve ? 0 : (flags[next] & 1) != 0 ? 1 : 0.5;
                double endX = x[i] + toNext * (x[next] - x[i]);
                double endY = y[i] + toNext * (y[next] - y[i]);
                if (step == 0) {
                    shape.moveTo(endX, endY);
                } else if (onCurve) {
                    shape.lineTo(endX, endY);
                } else {
                    shape.quadTo(x[i], y[i], endX, endY);
                }
            }
            shape.closePath();
        }
    }

    /** Sums steps. One bit says that a step is a byte; the other gives that byte's sign, or says that there is no step. */
    private static double[] coordinates(ByteBuffer data, int[] flags, int isByte, int modifier, double origin) {
        double[] values = new double[flags.length];
        double value = origin;
        for (int i = 0; i < flags.length; i++) {
            boolean modified = (flags[i] & modifier) != 0;
            if ((flags[i] & isByte) != 0) {
                value += (modified ? 1 : -1) * Byte.toUnsignedInt(data.get());
            } else if (!modified) {
                value += data.getShort();
            }
            values[i] = value;
        }
        return values;
    }
}
