package org.duelarena.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.duelarena.duel.Instance;
import org.duelarena.duel.Json;
import org.duelarena.duel.Method;
import org.duelarena.duel.Move;
import org.duelarena.duel.Price;
import org.duelarena.duel.Words;
import org.duelarena.solver.Equilibrium;
import picocli.CommandLine.Command;

@Command(
    name = "price",
    description = "Find the price of competition: expected costs alone, and under an equilibrium.")
final class PriceCommand extends SolvingCommand {
  @Override
  Method method() {
    return Method.FAST;
  }

  @Override
  void report(Instance instance, Equilibrium<Move> equilibrium, double taken) {
    Price price = instance.price(equilibrium);
    if (json) {
      terminal.print(
          Json.MAPPER
              .<ObjectNode>valueToTree(price)
              .put("gap", equilibrium.gap())
              .put("note", Price.CAVEAT));
      return;
    }
    List<List<String>> rows = new ArrayList<>(List.of(List.of("who", "expected " + price.cost())));
    price.describe().forEach((who, cost) -> rows.add(List.of(who, Words.number(cost))));
    terminal.table(rows);
    terminal.print(Price.CAVEAT + " Its gap is " + Words.number(equilibrium.gap()) + ".");
  }
}
