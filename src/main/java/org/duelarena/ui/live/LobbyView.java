package org.duelarena.ui.live;

import static org.duelarena.ui.parts.Parts.card;
import static org.duelarena.ui.parts.Parts.div;
import static org.duelarena.ui.parts.Parts.fill;
import static org.duelarena.ui.parts.Parts.link;
import static org.duelarena.ui.parts.Parts.query;
import static org.duelarena.ui.parts.Parts.queryNumber;
import static org.duelarena.ui.parts.Parts.row;
import static org.duelarena.ui.parts.Parts.text;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.duelarena.duel.Duel;
import org.duelarena.duel.registry.Duels;
import org.duelarena.lab.Instances;
import org.duelarena.lab.NamedInstance;
import org.duelarena.live.GameLists;
import org.duelarena.live.Participant;
import org.duelarena.live.Rooms;
import org.duelarena.live.Seating;
import org.duelarena.store.Page;
import org.duelarena.ui.parts.Listing;
import org.duelarena.ui.parts.Visit;

/** Where people find each other: a new duel, a new room, the open games and one's own. */
@Route("games")
@PageTitle("Play live · Duel Arena")
public class LobbyView extends Div implements BeforeEnterObserver {
  private static final int SHOWN = 10;

  private final Seating seating;
  private final Rooms rooms;
  private final GameLists lists;
  private final Instances instances;
  private final Visit visit;

  LobbyView(Seating seating, Rooms rooms, GameLists lists, Instances instances, Visit visit) {
    this.seating = seating;
    this.rooms = rooms;
    this.lists = lists;
    this.instances = instances;
    this.visit = visit;
    addClassName("page");
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    NamedInstance brought = query(event, "instance").map(instances::get).orElse(null);
    Duel first = brought == null ? Duels.ALL.get(0) : brought.instance().duel();
    fill(
        this,
        new H1("Play live"),
        text("lead", "Against a friend, a whole class, or the ladder."),
        row(
            link("button", "join", "I have a code"),
            link("button", "leaderboard", "Play a rated game")),
        div(
            "halves",
            NewGameForm.forDuel(seating, instances, visit, first, brought),
            NewGameForm.forRoom(rooms, instances, visit, first, brought)));
    Page<GameLists.Offer> offers = lists.offers(queryNumber(event, "page"), SHOWN);
    if (offers.total() > 0) {
      Listing table = new Listing("Open games", List.of("Game", "With", "Rounds", "Clock", ""));
      offers
          .items()
          .forEach(
              offer ->
                  table.addRow(
                      List.of(
                          offer.name(),
                          offer.host(),
                          offer.rounds(),
                          offer.seconds() == 0 ? "none" : offer.seconds() + " s",
                          link("button small", "join?game=" + offer.id(), "Take the seat"))));
      add(card(new H2("Open games"), table, Listing.pager(offers, "games")));
    }
    Participant who = visit.participant();
    Page<GameLists.Played> own = lists.history(who, who.id(), null, 0, SHOWN);
    if (own.total() > 0) {
      add(
          card(
              new H2("Your games"), ProfileView.table(own), link("", "players/me", "All of them")));
    }
  }
}
