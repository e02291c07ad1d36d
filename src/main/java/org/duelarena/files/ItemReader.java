package org.duelarena.files;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.duelarena.duel.BadInputException;
import org.duelarena.duel.Words;

/** Reads a list of items, each with a weight or a quality. */
final class ItemReader {
  private static final String CURE =
      ", remove the row, or choose another column with --weight-column";

  private final Table table;
  private final Layout layout;
  private final ReadOptions options;
  private final Notes notes;
  private final boolean qualities;
  private final String noun;

  ItemReader(Table table, ReadOptions options, Notes notes, boolean qualities) {
    this.table = table;
    this.layout = table.layout();
    this.options = options;
    this.notes = notes;
    this.qualities = qualities;
    noun = qualities ? "quality" : "weight";
  }

  List<Item> read() {
    Heaviest<Item> items = new Heaviest<>(options);
    if (runsAcross()) {
      notes.add("The file has one row of numbers, so each column was read as an item.");
      Numbers numbers = table.numbers(layout.columns().toArray());
      Row row = layout.data().get(0);
      layout
          .columns()
          .skip(layout.isNumeric(0) ? 0 : 1)
          .forEach(c -> add(items, layout.heading(c), numbers.read(row, c, noun, qualities, "")));
      return items.kept(notes);
    }
    Optional<Integer> givenName = options.text(ReadOption.NAME_COLUMN).map(layout::column);
    int amount = amountColumn(givenName.orElse(-1));
    int name = givenName.orElseGet(() -> nameColumn(amount));
    notes.add(
        (name < 0
                ? "The items have no names, and the "
                : "The names are in column " + layout.label(name) + ", and the ")
            + (qualities ? "qualities" : "weights")
            + (name < 0 ? " are" : "")
            + " in column "
            + layout.label(amount)
            + ".");
    noteOtherColumns(name, amount);
    Numbers numbers = table.numbers(amount);
    table.forEachRow(
        numbers,
        amount,
        row -> add(items, row.cell(name), numbers.read(row, amount, noun, qualities, CURE)));
    return items.kept(notes);
  }

  private static void add(Heaviest<Item> items, String name, double amount) {
    items.add(new Item(name, amount), amount);
  }

  private boolean runsAcross() {
    return layout.data().size() == 1
        && options.text(ReadOption.WEIGHT_COLUMN).isEmpty()
        && layout.columns().skip(1).allMatch(layout::isNumeric)
        && layout.columns().filter(layout::isNumeric).count() > 1
        && layout
            .columns()
            .mapToObj(layout::heading)
            .noneMatch(h -> h.length() > 1 && (Heading.WEIGHT.is(h) || Heading.AMOUNT.is(h)));
  }

  private int amountColumn(int nameColumn) {
    boolean allNumbers = layout.header().isEmpty() && layout.columns().allMatch(layout::isNumeric);
    return options
        .text(ReadOption.WEIGHT_COLUMN)
        .map(layout::column)
        .or(
            () ->
                layout
                    .columns()
                    .filter(c -> c != nameColumn && likelihood(c) > 0)
                    .boxed()
                    .max(
                        Comparator.comparing(this::likelihood)
                            .thenComparing(c -> allNumbers ? c : -c)))
        .orElseThrow(
            () ->
                new BadInputException(
                    "No column holds numbers. Name the "
                        + noun
                        + " with --weight-column, or count a text with --count."));
  }

  /** How likely a column is to hold the amounts; 0 if it cannot. */
  private int likelihood(int column) {
    String heading = layout.heading(column);
    if (heading.matches("(?i)weights?|qualit(y|ies)")) {
      return 9;
    }
    if (!layout.isNumeric(column)) {
      // If most of its cells are bad, the user should hear of the first, and not get the index.
      return heading.length() > 1 && (Heading.WEIGHT.is(heading) || Heading.AMOUNT.is(heading))
          ? 3
          : 0;
    }
    if (layout.isIndex(column)) {
      return 1;
    }
    if (Heading.WEIGHT.is(heading) || Heading.AMOUNT.is(heading)) {
      return Heading.WEIGHT.is(heading) ? 8 : 7;
    }
    if (Heading.LABEL.isIn(heading) || Heading.INDEX.isIn(heading) || Heading.NAME.is(heading)) {
      return 2;
    }
    return Heading.WEIGHT.isIn(heading) || Heading.AMOUNT.isIn(heading)
        ? 6
        : layout.counts(column) ? 4 : 5;
  }

  private int nameColumn(int amount) {
    List<Integer> others = layout.columns().filter(c -> c != amount).boxed().toList();
    return Stream.<Predicate<Integer>>of(
            c -> layout.heading(c).matches("(?i)names?"),
            c -> Heading.NAME.is(layout.heading(c)),
            c ->
                layout.isText(c)
                    && !Heading.INDEX.isIn(layout.heading(c))
                    && !Heading.LABEL.isIn(layout.heading(c)),
            layout::isText,
            c -> c < amount && layout.isNumeric(c) && !layout.isIndex(c))
        .flatMap(test -> others.stream().filter(test))
        .findFirst()
        .orElse(-1);
  }

  private void noteOtherColumns(int name, int amount) {
    List<String> others =
        layout
            .columns()
            .filter(c -> c != name && c != amount && layout.isNumeric(c) && !layout.isIndex(c))
            .mapToObj(layout::label)
            .toList();
    if (!others.isEmpty() && options.text(ReadOption.WEIGHT_COLUMN).isEmpty()) {
      notes.add(
          "Numbers are also in column "
              + Words.list(others, ", ")
              + ". Choose with --weight-column.");
    }
  }
}
