package org.duelarena.files;

import java.util.ArrayList;
import java.util.List;
import org.duelarena.duel.Words;

/** What a reader chose or passed over, told to the user so that nothing is guessed in silence. */
final class Notes {
  private static final int MOST_PASSED_OVER = 8;

  private final List<String> notes = new ArrayList<>();
  private int passedOver;

  void add(String note) {
    notes.add(note);
  }

  void passedOver(Row row, String reason) {
    if (++passedOver <= MOST_PASSED_OVER) {
      add("Row %d was passed over, as %s: %s.".formatted(row.number(), reason, row.quoted()));
    }
  }

  List<String> all() {
    List<String> all = new ArrayList<>(notes);
    if (passedOver > MOST_PASSED_OVER) {
      all.add("In all, " + Words.count(passedOver) + " rows were passed over.");
    }
    return List.copyOf(all);
  }
}
