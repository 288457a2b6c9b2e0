package org.menucost.models.chart;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.menucost.api.Html;

/** Turns a sheet into the bytes of a file. VectorGraphics2D comes with XChart. */
final class Encoders {
    /** Pixels for each unit of the layout, enough for print and for dense screens. */
    private static final int DENSITY = 2;

    private static final Pattern PATH = Pattern.compile("(?<= d=\")[^\"]*");
    private static final Pattern LONG_NUMBER = Pattern.compile("-?\\d+\\.\\d{3,}(E-?\\d+)?");

    private Encoders() {}

    static byte[] png(Sheet sheet) {
        BufferedImage image =
                new BufferedImage(DENSITY * sheet.width, DENSITY * sheet.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(DENSITY, DENSITY);
        sheet.paint(graphics);
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static String svg(Sheet sheet) {
        VectorGraphics2D graphics = new VectorGraphics2D();
        sheet.paint(graphics);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            new SVGProcessor()
                    .getDocument(graphics.getCommands(), new PageSize(sheet.width, sheet.height()))
                    .writeTo(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String document = bytes.toString(StandardCharsets.UTF_8);
        String shapes = document.substring(document.indexOf('>', document.indexOf("<svg")) + 1);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"" + sheet.width + "\" height=\""
                + sheet.height()
                + "\" viewBox=\"0 0 " + sheet.width + " " + sheet.height() + "\"><title>" + Html.escape(sheet.title)
                + "</title>" + PATH.matcher(shapes).replaceAll(path -> shortened(path.group()));
    }

    /** Keeps a hundredth of a pixel, which makes the file a third of the size. */
    private static String shortened(String path) {
        return LONG_NUMBER
                .matcher(path)
                .replaceAll(number -> Double.toString(Math.rint(100 * Double.parseDouble(number.group())) / 100));
    }
}
