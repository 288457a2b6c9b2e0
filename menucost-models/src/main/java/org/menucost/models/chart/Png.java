package org.menucost.models.chart;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;

/** Writes a page as PNG. The file states its resolution, so that a document shows it at its true size. */
final class Png {
    private static final long MAX_PIXELS = 100_000_000;

    private Png() {}

    static byte[] of(Page page, int dpi) {
        int width = (int) Math.round(page.width() * dpi / 72);
        int height = (int) Math.round(page.height() * dpi / 72);
        if ((long) width * height > MAX_PIXELS) {
            throw new InvalidInputException("The picture would have " + width + " by " + height
                    + " pixels, but a PNG may have 100 million. Lower withDpi or withSize, or write a PDF.");
        }
        try {
            BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
            Graphics2D graphics = image.createGraphics();
            graphics.setColor(Color.WHITE);
            graphics.fillRect(0, 0, width, height);
            graphics.scale(dpi / 72.0, dpi / 72.0);
            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            page.marks().forEach(mark -> paint(mark, graphics));
            graphics.dispose();
            return encode(image, dpi);
        } catch (AWTError | LinkageError e) {
            throw new MenuCostException(
                    "Java could not draw a PNG (" + e
                            + "). Run it with -Djava.awt.headless=true, or write a PDF or SVG.",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void paint(Mark mark, Graphics2D graphics) {
        CancelledException.throwIfInterrupted("drawing a chart");
        if (mark instanceof Mark.Stroke line) {
            float[] dashes = new float[line.dashes().size()];
            for (int i = 0; i < dashes.length; i++) {
                dashes[i] = line.dashes().get(i).floatValue();
            }
            graphics.setColor(new Color(line.colour()));
            graphics.setStroke(new BasicStroke(
                    (float) line.width(),
                    BasicStroke.CAP_BUTT,
                    BasicStroke.JOIN_ROUND,
                    1,
                    dashes.length == 0 ? null : dashes,
                    0));
            graphics.draw(line.shape());
        } else if (mark instanceof Mark.Fill area) {
            graphics.setColor(new Color(area.colour() | ((int) Math.round(255 * area.opacity()) << 24), true));
            graphics.fill(area.shape());
        } else if (mark instanceof Mark.Text text) {
            graphics.setColor(Color.BLACK);
            graphics.fill(text.outline());
        }
    }

    private static byte[] encode(BufferedImage image, int dpi) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        IIOMetadata metadata = writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
        IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
        resolution.setAttribute("pixelsPerUnitXAxis", Long.toString(Math.round(dpi / 0.0254)));
        resolution.setAttribute("pixelsPerUnitYAxis", Long.toString(Math.round(dpi / 0.0254)));
        resolution.setAttribute("unitSpecifier", "meter");
        IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        root.appendChild(resolution);
        metadata.mergeTree(root.getNodeName(), root);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(new IIOImage(image, null, metadata));
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
