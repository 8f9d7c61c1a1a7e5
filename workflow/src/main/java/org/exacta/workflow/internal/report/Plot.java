package org.exacta.workflow.internal.report;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.exacta.internal.text.Names;
import org.jspecify.annotations.Nullable;

/** One plot's axes and layers, in the form that {@code report.js} hands to D3. */
final class Plot {
  /** Values are stored as whole numbers of this many steps of their axis: finer than any screen. */
  private static final int STEPS = 2000;

  enum Mark {
    LINE,
    AREA,
    /** A level for each cell, given at its centre. */
    STEPS,
    BARS,
    DOTS,
    /** A line from each even point to the next. */
    SEGMENTS,
    /** An outline, filled. */
    BAND
  }

  enum Ticks {
    PLAIN,
    WHOLE,
    LOG,
    /** Days from 1970. */
    DATES,
    NONE
  }

  /** An axis. With names, it counts them from 0. */
  record Axis(Range range, String label, Ticks ticks, List<String> names) {
    Axis(Range range, String label, Ticks ticks) {
      this(range, label, ticks, List.of());
    }

    private Map<String, Object> describe() {
      return new TreeMap<>(
          Map.of(
              "from",
              range.from(),
              "to",
              range.to(),
              "label",
              label,
              "ticks",
              Names.label(ticks),
              "names",
              names));
    }

    /** Values beyond the axis stay beyond it, and are clipped when drawn. */
    private List<@Nullable Integer> pack(double[] values) {
      List<@Nullable Integer> packed = new ArrayList<>();
      for (double value : values) {
        double share =
            ticks == Ticks.LOG
                ? Math.log(value / range.from()) / Math.log(range.to() / range.from())
                : (value - range.from()) / range.length();
        packed.add(
            Double.isFinite(share)
                ? (int) Math.round(STEPS * Math.max(-0.4, Math.min(3, share)))
                : null);
      }
      return packed;
    }
  }

  private final String title;
  private final Axis horizontal;
  private final Axis vertical;
  private final List<Map<String, Object>> layers = new ArrayList<>();

  Plot(String title, Axis horizontal, Axis vertical) {
    this.title = title;
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  /** Adds a layer. The style is a class of {@code report.css}. */
  void add(Mark mark, String style, double[] x, double[] y) {
    layers.add(
        new TreeMap<>(
            Map.of(
                "mark",
                Names.label(mark),
                "style",
                style,
                "x",
                horizontal.pack(x),
                "y",
                vertical.pack(y))));
  }

  /** Fills the space between two curves. */
  void addBand(String style, double[] x, double[] lower, double[] upper) {
    add(Mark.BAND, style, thereAndBack(x, x), thereAndBack(lower, upper));
  }

  private static double[] thereAndBack(double[] there, double[] back) {
    return IntStream.range(0, 2 * there.length)
        .mapToDouble(i -> i < there.length ? there[i] : back[2 * there.length - 1 - i])
        .toArray();
  }

  void addLevel(double level) {
    add(
        Mark.LINE,
        "guide",
        new double[] {horizontal.range().from(), horizontal.range().to()},
        new double[] {level, level});
  }

  /** Returns what the template needs. */
  Map<String, Object> view() {
    try {
      return Map.of(
          "title",
          title,
          "json",
          JSON.std.asString(
              new TreeMap<>(
                  Map.of(
                      "steps",
                      STEPS,
                      "x",
                      horizontal.describe(),
                      "y",
                      vertical.describe(),
                      "layers",
                      layers))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
