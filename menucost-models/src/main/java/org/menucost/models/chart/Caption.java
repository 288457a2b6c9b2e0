package org.menucost.models.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The words for a response in a figure, read from its table's title.
 *
 * @param model who responds, or the whole title if it has another form
 * @param shock to what, with sizes in percent, or an empty string
 * @param linear whether it is of first order
 */
record Caption(String model, String shock, boolean linear) {
    private static final String FIRST_ORDER = ", to first order";
    private static final List<Pattern> TITLES = Stream.of(" after ", " to (?=an? |the |VAT |trend )", " to ")
            .map(link -> Pattern.compile("(?:Linear r|R)esponse of (.+?)" + link + "(.+)"))
            .toList();
    private static final String NUMBER = "(-?\\d+(?:\\.\\d+)?(?:e[-+]?\\d{1,3})?)(?![\\d%]|\\.\\d| ?(?:percent|basis))";
    private static final Pattern SIZE = Pattern.compile("(shock of |VAT from |% to |inflation to )" + NUMBER);
    private static final Map<String, String> PRESETS = Map.of(
            "calvo", "Calvo",
            "golosov-lucas", "Golosov–Lucas",
            "midrigan", "Midrigan",
            "karadi-reiff", "Karadi–Reiff",
            "woodford", "Woodford",
            "hank", "HANK",
            "rank", "RANK");

    Caption {
        model = PRESETS.getOrDefault(model, model);
    }

    static Caption of(String title) {
        for (Pattern form : TITLES) {
            Matcher parts = form.matcher(title.replace(FIRST_ORDER, ""));
            if (parts.matches()) {
                return new Caption(
                        parts.group(1),
                        inPercent(inPercent(parts.group(2))),
                        title.startsWith("Linear") || title.contains(FIRST_ORDER));
            }
        }
        return new Caption(title, "", false);
    }

    /** A second pass reaches the end of "from 15% to 0.2". */
    private static String inPercent(String shock) {
        return SIZE.matcher(shock)
                .replaceAll(size -> size.group(1)
                        + new BigDecimal(size.group(2))
                                .movePointRight(2)
                                .toPlainString()
                                .replace('-', '−') + "%");
    }

    Caption ofModel(String name) {
        return new Caption(name, shock, linear);
    }

    /** Says what all the responses share. */
    static String heading(List<Caption> all) {
        Caption first = all.get(0);
        if (first.shock.isEmpty()) {
            return all.size() == 1 ? first.model : "Responses";
        }
        return (all.stream().allMatch(Caption::linear) ? "Linear response" : "Response")
                + (all.size() > 1 ? "s" : "")
                + (all.stream().allMatch(each -> each.model.equals(first.model)) ? " of " + first.model : "")
                + (all.stream().allMatch(each -> each.shock.equals(first.shock)) ? " to " + first.shock : "");
    }

    /** Says what sets each response apart, and numbers those that nothing does. */
    static List<String> legend(List<Caption> all) {
        boolean models = all.stream().map(Caption::model).distinct().count() > 1;
        boolean shocks = all.stream().map(Caption::shock).distinct().count() > 1;
        boolean methods = all.stream().map(Caption::linear).distinct().count() > 1;
        List<String> names = new ArrayList<>();
        for (Caption each : all) {
            String name = Stream.of(
                            models || !(shocks || methods) ? each.model : "",
                            shocks ? each.shock.replaceFirst("^(an?|the) ", "") : "",
                            methods ? (each.linear ? "linear" : "exact") : "")
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(", "));
            String unique = name;
            for (int copy = 2; names.contains(unique); copy++) {
                unique = name + " (" + copy + ")";
            }
            names.add(unique);
        }
        return names;
    }
}
