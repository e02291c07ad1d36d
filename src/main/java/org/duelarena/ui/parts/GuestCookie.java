package org.duelarena.ui.parts;

import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinResponse;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinServiceInitListener;
import com.vaadin.flow.server.VaadinServletResponse;
import com.vaadin.flow.server.VaadinSession;
import jakarta.servlet.http.Cookie;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.duelarena.store.Ids;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.stereotype.Service;

/**
 * Gives each browser a lasting secret, by which a guest finds their seat again after a night's
 * sleep or a restart of the server.
 */
@Service
public class GuestCookie implements VaadinServiceInitListener {
  private static final long serialVersionUID = 1;
  private static final String NAME = "arena-guest";

  @Override
  public void serviceInit(ServiceInitEvent service) {
    service
        .getSource()
        .addSessionInitListener(
            event -> {
              String secret = in(event.getRequest().getCookies()).orElseGet(Ids::secret);
              event.getSession().setAttribute(NAME, secret);
              VaadinResponse response = VaadinService.getCurrentResponse();
              if (response instanceof VaadinServletResponse servlet) {
                servlet.addHeader(
                    HttpHeaders.SET_COOKIE,
                    ResponseCookie.from(NAME, secret)
                        .path("/")
                        .httpOnly(true)
                        .secure(event.getRequest().isSecure())
                        .sameSite("Lax")
                        .maxAge(Duration.ofDays(365))
                        .build()
                        .toString());
              }
            });
  }

  public static Optional<String> in(Cookie @Nullable [] cookies) {
    return secretIn(cookies, NAME);
  }

  /** The named cookie's value, if it has the form of a secret. */
  public static Optional<String> secretIn(Cookie @Nullable [] cookies, String name) {
    return Stream.ofNullable(cookies)
        .flatMap(Stream::of)
        .filter(cookie -> cookie.getName().equals(name))
        .map(Cookie::getValue)
        .filter(value -> value.matches("[0-9a-f]{32}"))
        .findFirst();
  }

  static String of(VaadinSession session) {
    return (String) Objects.requireNonNull(session.getAttribute(NAME));
  }
}
