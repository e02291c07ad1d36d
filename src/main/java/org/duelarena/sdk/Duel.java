package org.duelarena.sdk;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The instance as one seat sees it. Costs and qualities are always one's own, and the rival's are
 * under their own names. A field that the instance lacks is empty. Every array is a fresh copy.
 */
public final class Duel {
  private final Map<String, ?> fields;
  private final double[] weights;

  /** Wraps an instance's fields, as a JSON reader gives them: maps, lists, numbers and text. */
  public Duel(Map<String, ?> fields) {
    this.fields = fields;
    weights = numbers(fields.get("weights"));
  }

  /** Any field, by its name in JSON. */
  public @Nullable Object get(String field) {
    return fields.get(field);
  }

  public String kind() {
    return text("kind");
  }

  /** The number of items, candidates, edges or rows. */
  public int n() {
    return (int) number("n", 0);
  }

  /** Nature's chance of each state. They sum to 1. */
  public double[] weights() {
    return weights.clone();
  }

  /** This seat's share of a tied round. */
  public double tie() {
    return number("tie", 0.5);
  }

  public List<String> names() {
    return list(fields.get("names")).stream().map(String::valueOf).toList();
  }

  /** In ranking, how many items a list has. */
  public int top() {
    return (int) number("top", n());
  }

  /** In compression, whether a length of -1 may leave a symbol out. */
  public boolean fail() {
    return Boolean.TRUE.equals(fields.get("fail"));
  }

  /** In hiring, "common" or "independent". */
  public String pool() {
    return text("pool");
  }

  public int candidates() {
    return n();
  }

  public double[] qualities() {
    return numbers(fields.get("qualities"));
  }

  public double[] rivalQualities() {
    return numbers(fields.get("rivalQualities"));
  }

  public String start() {
    return text("start");
  }

  public String goal() {
    return text("goal");
  }

  public List<Edge> edges() {
    return list(fields.get("edges")).stream()
        .map(edge -> (Map<?, ?>) edge)
        .map(
            edge ->
                new Edge(
                    String.valueOf(edge.get("from")),
                    String.valueOf(edge.get("to")),
                    numbers(edge.get("delays"))))
        .toList();
  }

  /** A row for each of one's own moves, and a column for each state. */
  public double[][] costs() {
    return table("costs");
  }

  public double[][] rivalCosts() {
    return table("rivalCosts");
  }

  static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  private double[][] table(String field) {
    return list(fields.get(field)).stream().map(Duel::numbers).toArray(double[][]::new);
  }

  private String text(String field) {
    return Objects.toString(fields.get(field), "");
  }

  private double number(String field, double ifAbsent) {
    return fields.get(field) instanceof Number number ? number.doubleValue() : ifAbsent;
  }

  private static double[] numbers(@Nullable Object value) {
    return list(value).stream().mapToDouble(number -> ((Number) number).doubleValue()).toArray();
  }

  private static List<?> list(@Nullable Object value) {
    return value instanceof List<?> list ? list : List.of();
  }
}
