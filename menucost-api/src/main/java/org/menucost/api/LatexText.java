package org.menucost.api;

import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells text so that LaTeX prints it as it stands, with any engine and no package. Other scripts pass unchanged. */
final class LatexText {
    private static final Map<Character, String> MATH = table("""
            α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta ϑ\\vartheta ι\\iota κ\\kappa
            ϰ\\kappa λ\\lambda μ\\mu µ\\mu ν\\nu ξ\\xi οo π\\pi ϖ\\varpi ρ\\rho ϱ\\varrho σ\\sigma ς\\varsigma τ\\tau
            υ\\upsilon φ\\phi ϕ\\phi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta ∆\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi
            Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega Α\\mathrm{A} Β\\mathrm{B} Ε\\mathrm{E} Ζ\\mathrm{Z} Η\\mathrm{H}
            Ι\\mathrm{I} Κ\\mathrm{K} Μ\\mathrm{M} Ν\\mathrm{N} Ο\\mathrm{O} Ρ\\mathrm{P} Τ\\mathrm{T} Χ\\mathrm{X}
            ×\\times ÷\\div ±\\pm ∓\\mp ·\\cdot ⋅\\cdot ≤\\leq ≥\\geq ≠\\neq ≈\\approx ≡\\equiv ∼\\sim ∝\\propto ≪\\ll ≫\\gg
            ∞\\infty ∂\\partial ∇\\nabla ∑\\sum ∏\\prod ∫\\int √\\surd ∈\\in ℓ\\ell →\\to ←\\leftarrow ↔\\leftrightarrow
            ↑\\uparrow ↓\\downarrow ⇒\\Rightarrow ∗\\ast ′{}' ″{}'' −- << >> ||""");

    /** At the start of a row, brackets and a star would be read as options of the line break before it. */
    private static final Map<Character, String> TEXT = table("""
            &\\& %\\% $\\$ #\\# _\\_ {\\{ }\\} \\\\textbackslash{} ~\\textasciitilde{} ^\\textasciicircum{} [{[} ]{]} *{*}
            "\\texttt{\\char34} `\\textasciigrave{}""");

    private static final Map<Character, String> TEXT_ACCENTS = table("""
            \u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0305\\= \u0306\\u \u0307\\. \u0308\\" \u030A\\r \u030B\\H \u030C\\v
            \u0323\\d \u0326\\textcommabelow \u0327\\c \u0328\\k \u0331\\b \u0332\\b""");

    private static final Map<Character, String> MATH_ACCENTS = table("""
            \u0300\\grave \u0301\\acute \u0302\\hat \u0303\\tilde \u0304\\bar \u0305\\bar \u0306\\breve \u0307\\dot \u0308\\ddot
            \u030A\\mathring \u030C\\check \u0331\\underline \u0332\\underline""");

    private static final String BELOW = "\u0323\u0326\u0327\u0328\u0331\u0332";
    private static final String OGONEK = "\u0328";
    /** LaTeX's default font encoding lacks these, and the ogonek. */
    private static final Map<Character, String> IN_T1 = table("""
            Ð\\DH ð\\dh Þ\\TH þ\\th Đ\\DJ đ\\dj Ŋ\\NG ŋ\\ng «\\guillemotleft »\\guillemotright ‹\\guilsinglleft
            ›\\guilsinglright ‚\\quotesinglbase „\\quotedblbase""");

    private static final Pattern PIECE = Pattern.compile(
            "(?<sub>[₀-₎ₐₑₒₓₕ-ₜᵢ-ᵪⱼ]+)|(?<sup>[⁰¹²³ⁱ⁴-ⁿᵃᵇᶜᵈᵉᶠᵍʰʲᵏˡᵐᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳ-ᴺᴼᴾᴿᵀᵁᵂ]+)|.\\p{M}*",
            Pattern.DOTALL);

    private final StringBuilder out = new StringBuilder();
    /** The formula that is still open, to which a subscript or a superscript may attach. */
    private String formula = "";

    private LatexText() {}

    private static Map<Character, String> table(String entries) {
        return Stream.of(entries.split("[ \n]+"))
                .collect(Collectors.toUnmodifiableMap(entry -> entry.charAt(0), entry -> entry.substring(1)));
    }

    static String of(String text) {
        LatexText latex = new LatexText();
        String plain = text.replaceAll("[\\p{Cc}\\p{Z}&&[^\u00A0]]", " ").replaceAll("\\p{Cf}", "");
        Matcher pieces = PIECE.matcher(Normalizer.normalize(plain, Normalizer.Form.NFC));
        while (pieces.find()) {
            if (pieces.group("sub") != null || pieces.group("sup") != null) {
                latex.script(pieces.group("sub") != null ? "_" : "^", pieces.group());
            } else {
                latex.letter(pieces.group());
            }
        }
        latex.write("");
        return latex.out.toString();
    }

    private void script(String position, String characters) {
        if (formula.contains(position) || formula.endsWith("'")) {
            write("");
        }
        formula += position
                + Normalizer.normalize(characters, Normalizer.Form.NFKC)
                        .chars()
                        .mapToObj(c -> MATH.getOrDefault((char) c, Character.toString(c)))
                        .collect(Collectors.joining(" ", "{", "}"));
    }

    /** Takes one character with the accents on it. */
    private void letter(String letter) {
        String parts = MATH.containsKey(letter.charAt(0)) ? letter : Normalizer.normalize(letter, Normalizer.Form.NFD);
        char base = parts.charAt(0);
        String marks = parts.substring(1);
        if (MATH.containsKey(base) && knows(MATH_ACCENTS, marks)) {
            write("");
            formula = accented(MATH.getOrDefault(base, letter), marks, MATH_ACCENTS);
        } else if (base < 128 && knows(TEXT_ACCENTS, marks)) {
            boolean dotless = (base == 'i' || base == 'j') && marks.chars().anyMatch(c -> BELOW.indexOf(c) < 0);
            String spelled = accented(dotless ? "\\" + base : escaped(base), marks, TEXT_ACCENTS);
            write(marks.contains(OGONEK) ? inT1(spelled) : spelled);
        } else if (IN_T1.containsKey(base) && marks.isEmpty()) {
            write(inT1(IN_T1.getOrDefault(base, letter)));
        } else {
            write(escaped(letter.charAt(0)) + letter.substring(1));
        }
    }

    /** Two hyphens or apostrophes would merge into one sign. */
    private String escaped(char c) {
        boolean ligature =
                (c == '-' || c == '\'') && formula.isEmpty() && !out.isEmpty() && out.charAt(out.length() - 1) == c;
        return (ligature ? "\\kern0pt" : "") + TEXT.getOrDefault(c, String.valueOf(c));
    }

    private static boolean knows(Map<Character, String> accents, String marks) {
        return marks.chars().allMatch(mark -> accents.containsKey((char) mark));
    }

    private static String accented(String base, String marks, Map<Character, String> accents) {
        String spelled = base;
        for (int i = 0; i < marks.length(); i++) {
            spelled = accents.get(marks.charAt(i)) + "{" + spelled + "}";
        }
        return spelled;
    }

    private static String inT1(String text) {
        return "{\\fontencoding{T1}\\selectfont " + text + "}";
    }

    private void write(String text) {
        out.append(formula.isEmpty() ? "" : "$" + formula + "$").append(text);
        formula = "";
    }
}
