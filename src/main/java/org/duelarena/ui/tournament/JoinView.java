package org.duelarena.ui.tournament;

import static org.duelarena.ui.parts.Parts.button;
import static org.duelarena.ui.parts.Parts.card;
import static org.duelarena.ui.parts.Parts.go;
import static org.duelarena.ui.parts.Parts.row;
import static org.duelarena.ui.parts.Parts.text;

import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.textfield.Autocapitalize;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import org.duelarena.duel.BadInputException;
import org.duelarena.duel.Words;
import org.duelarena.store.Ids;
import org.duelarena.tournament.Hosting;
import org.duelarena.ui.parts.Alert;
import org.duelarena.ui.parts.Visit;

/** A join code leads to its tournament. */
@Route("join/:code?")
@PageTitle("Join · Duel Arena")
public class JoinView extends Div implements BeforeEnterObserver {
  private final Hosting hosting;
  private final Visit visit;
  private final TextField code = new TextField("Join code");
  private final Alert alert = new Alert();

  JoinView(Hosting hosting, Visit visit) {
    this.hosting = hosting;
    this.visit = visit;
    addClassNames("page", "narrow");
    code.setAutocapitalize(Autocapitalize.CHARACTERS);
    NativeButton join = button("primary", "Join", () -> alert.attempt(() -> go(address())));
    join.addClickShortcut(Key.ENTER).listenOn(code).resetFocusOnActiveElement();
    add(
        new H1("Join a tournament"),
        text("Type the six characters that your host gave you."),
        card(code, alert, row(join)));
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    event
        .getRouteParameters()
        .get("code")
        .ifPresent(
            given -> {
              code.setValue(given);
              alert.attempt(
                  () -> {
                    Location found = new Location(address());
                    event.forwardTo(found.getPath(), found.getQueryParameters());
                  });
            });
  }

  private String address() {
    String id =
        hosting
            .find(visit.viewer(), code.getValue())
            .orElseThrow(
                () ->
                    new BadInputException(
                        "No tournament has the code "
                            + Words.quote(code.getValue())
                            + ". Check it with your host."));
    return "tournaments/" + id + "?code=" + Ids.tidyCode(code.getValue());
  }
}
