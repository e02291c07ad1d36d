package org.duelarena.ui.tournament;

import static org.duelarena.ui.parts.Parts.card;
import static org.duelarena.ui.parts.Parts.fill;
import static org.duelarena.ui.parts.Parts.link;
import static org.duelarena.ui.parts.Parts.muted;
import static org.duelarena.ui.parts.Parts.queryNumber;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.duelarena.account.RefusedException;
import org.duelarena.account.Viewer;
import org.duelarena.duel.Words;
import org.duelarena.match.Match;
import org.duelarena.match.MatchResult;
import org.duelarena.solver.Seat;
import org.duelarena.store.Page;
import org.duelarena.tournament.Results;
import org.duelarena.tournament.Tournament;
import org.duelarena.tournament.Tournaments;
import org.duelarena.ui.parts.Listing;
import org.duelarena.ui.parts.RunLogs;
import org.duelarena.ui.parts.Visit;

/** One entrant's matches, and for its author, what its code did. */
@Route("tournaments/:id/players/:entry([0-9]{1,9})")
@PageTitle("Matches · Duel Arena")
public class PlayerView extends Div implements BeforeEnterObserver {
  private static final int PAGE = 100;

  private final Tournaments tournaments;
  private final Results results;
  private final Visit visit;

  PlayerView(Tournaments tournaments, Results results, Visit visit) {
    this.tournaments = tournaments;
    this.results = results;
    this.visit = visit;
    addClassName("page");
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    Viewer viewer = visit.viewer();
    String id = event.getRouteParameters().get("id").orElseThrow();
    int own = event.getRouteParameters().getInteger("entry").orElseThrow();
    Tournament tournament = tournaments.get(viewer, id);
    List<Tournament.Entry> entries = tournaments.entries(viewer, id);
    Tournament.Entry entry =
        entries.stream()
            .filter(one -> one.entrant() == own)
            .findFirst()
            .orElseThrow(() -> RefusedException.notFound("player"));
    List<Tournament.Venue> venues = tournaments.venues(id);
    Page<MatchResult> matches = results.matches(id, own, queryNumber(event, "page"), PAGE);
    Listing list =
        new Listing(
            "Matches", List.of("Against", "Instance", "Seat", "Score", "Luck-free", "Faults"));
    for (MatchResult result : matches.items()) {
      Match match = result.match();
      Seat seat = match.first() == own ? Seat.FIRST : Seat.SECOND;
      MatchResult.Side side = result.of(seat);
      String address =
          "tournaments/%s/matches/%d/%d/%d"
              .formatted(id, match.instance(), match.first(), match.second());
      list.addRow(
          List.of(
              link("entrant", address, entries.get(match.entrant(seat.other())).name()),
              venues.get(match.instance()).name(),
              seat.number(),
              Words.percent(side.points() / tournament.rounds()),
              Words.percent(side.expected()),
              Words.count(side.faults())));
    }
    fill(
        this,
        link("", "tournaments/" + id, "← " + tournament.name()),
        new H1(entry.name()),
        card(
            muted("Choose a match to step through it."),
            list,
            Listing.pager(matches, "tournaments/" + id + "/players/" + own)));
    if (entry.mine()) {
      Div logs =
          card(
              new H2("What your code did"),
              muted("Only you can see this. Runs with faults come first."));
      results.logs(viewer, id, entry.id()).forEach(log -> logs.add(RunLogs.of(log)));
      add(logs);
    }
  }
}
