package org.menucost.models.chart;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.menucost.api.MenuCostException;

/** One line of text, set in runs: plain text, subscripts, superscripts, accents, and scripts that the font lacks. */
final class Label {
    /** The distance between two lines, as a share of their size. */
    static final double LEADING = 1.2;

    private static final Typeface FONT = Typeface.SANS;
    private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤᵥⱼᵦᵧᵨᵩᵪ";
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ";
    private static final String COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0305\u0306\u0307\u0308\u030A\u030C";
    private static final String ACCENTS = "`´ˆ˜ˉˉ˘˙¨˚ˇ";
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Cc}\\p{Zl}\\p{Zp}\\p{Cs}\\x{FFFE}\\x{FFFF}]+");

    /** Text with its offset, rise and size as shares of the label's size. Foreign text is set in the machine's fonts. */
    record Run(String text, double offset, double rise, double scale, boolean foreign) {
        double width() {
            return foreign ? layout().getAdvance() / 100 : FONT.width(text);
        }

        Shape outline() {
            return foreign ? layout().getOutline(AffineTransform.getScaleInstance(0.01, 0.01)) : FONT.outline(text);
        }

        private TextLayout layout() {
            try {
                return new TextLayout(
                        text, new Font(Font.SANS_SERIF, Font.PLAIN, 100), new FontRenderContext(null, true, true));
            } catch (AWTError | InternalError | LinkageError | RuntimeException e) {
                throw new MenuCostException(
                        "The charts' font lacks \"" + text + "\", and Java could not load another (" + e
                                + "). Install fontconfig and a font that has it, or change the label.",
                        e);
            }
        }
    }

    private enum Kind {
        PLAIN,
        SUBSCRIPT,
        SUPERSCRIPT,
        ACCENT,
        FOREIGN;

        static Kind of(char c) {
            if (SUBSCRIPTS.indexOf(c) >= 0) {
                return SUBSCRIPT;
            }
            if (SUPERSCRIPTS.indexOf(c) >= 0) {
                return SUPERSCRIPT;
            }
            return COMBINING.indexOf(c) >= 0 ? ACCENT : FONT.has(c) ? PLAIN : FOREIGN;
        }
    }

    private final List<Run> runs = new ArrayList<>();
    private final double size;
    private double advance;

    Label(String text, double size) {
        this.size = size;
        String clean = Normalizer.normalize(clean(text), Normalizer.Form.NFC);
        int start = 0;
        while (start < clean.length()) {
            Kind kind = Kind.of(clean.charAt(start));
            int end = start + 1;
            // Words of a foreign script stay together, since they may read from right to left.
            while (end < clean.length()
                    && kind != Kind.ACCENT
                    && (Kind.of(clean.charAt(end)) == kind || (kind == Kind.FOREIGN && clean.charAt(end) == ' '))) {
                end++;
            }
            add(kind, clean.substring(start, end), start == 0 ? ' ' : clean.charAt(start - 1));
            start = end;
        }
    }

    /** Returns the text on one line, without the characters that XML forbids. */
    static String clean(String text) {
        return BLANKS.matcher(text).replaceAll(" ").strip();
    }

    private void add(Kind kind, String text, char before) {
        Run run = switch (kind) {
            case PLAIN, FOREIGN -> new Run(text, advance, 0, 1, kind == Kind.FOREIGN);
            case SUBSCRIPT, SUPERSCRIPT ->
                new Run(
                        Normalizer.normalize(text, Normalizer.Form.NFKC),
                        advance,
                        kind == Kind.SUBSCRIPT ? -0.2 : 0.36,
                        0.72,
                        false);
            case ACCENT -> accent(String.valueOf(ACCENTS.charAt(COMBINING.indexOf(text))), String.valueOf(before));
        };
        runs.add(run);
        advance += kind == Kind.ACCENT ? 0 : run.scale * run.width();
    }

    private Run accent(String accent, String letter) {
        Rectangle2D below = FONT.outline(letter).getBounds2D();
        Rectangle2D above = FONT.outline(accent).getBounds2D();
        double offset = advance - FONT.width(letter) + below.getCenterX() - above.getCenterX();
        return new Run(accent, offset, above.getMaxY() - below.getMinY() + 0.07, 1, false);
    }

    /** Breaks text into lines of at most this width: between words, or within a word that is too long. */
    static List<Label> wrap(String text, double size, double width) {
        List<Label> lines = new ArrayList<>();
        String rest = clean(text);
        while (!rest.isEmpty()) {
            int end = rest.offsetByCodePoints(0, 1);
            while (end < rest.length()
                    && new Label(rest.substring(0, rest.offsetByCodePoints(end, 1)), size).width() <= width) {
                end = rest.offsetByCodePoints(end, 1);
            }
            int space = rest.lastIndexOf(' ', end);
            end = end < rest.length() && space > 0 ? space : end;
            lines.add(new Label(rest.substring(0, end), size));
            rest = rest.substring(end).strip();
        }
        return lines;
    }

    double width() {
        return size * advance;
    }

    /** Adds the text, starting at this point of its baseline. */
    void put(double x, double y, List<Mark> page) {
        runs.forEach(run ->
                page.add(new Mark.Text(run, x + size * run.offset, y - size * run.rise, size * run.scale, false)));
    }

    /** Adds the text turned to read upwards, centred on this point of its baseline. */
    void putTurned(double x, double y, List<Mark> page) {
        double start = y + width() / 2;
        runs.forEach(run ->
                page.add(new Mark.Text(run, x - size * run.rise, start - size * run.offset, size * run.scale, true)));
    }
}
