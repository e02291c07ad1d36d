package org.duelarena.server;

import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinServiceInitListener;
import com.vaadin.flow.server.WrappedSession;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Optional;
import org.duelarena.account.Accounts;
import org.duelarena.account.SignIns;
import org.duelarena.ui.parts.GuestCookie;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.authentication.logout.LogoutHandler;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.stereotype.Service;

/**
 * Signs a browser in again when its session is new. Spring Security's remember-me would do so for
 * any request, and so make sessions that the limits on open pages never see.
 */
@Service
class SignInCookie implements VaadinServiceInitListener, LogoutHandler {
  private static final long serialVersionUID = 1;
  private static final String NAME = "arena-sign-in";
  private static final String CONTEXT =
      HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY;

  private final transient SignIns signIns;

  SignInCookie(SignIns signIns) {
    this.signIns = signIns;
  }

  /** The cookie has no age, so it ends when the browser closes. */
  void give(Accounts.Pass pass, HttpServletRequest request, HttpServletResponse response) {
    in(request.getCookies()).ifPresent(signIns::end);
    response.addHeader(
        HttpHeaders.SET_COOKIE,
        ResponseCookie.from(NAME, signIns.keep(pass))
            .path("/")
            .httpOnly(true)
            .secure(request.isSecure())
            .sameSite("Lax")
            .build()
            .toString());
  }

  @Override
  public void serviceInit(ServiceInitEvent service) {
    service.getSource().addSessionInitListener(event -> resume(event.getRequest()));
  }

  private void resume(VaadinRequest request) {
    WrappedSession session = request.getWrappedSession();
    if (session.getAttribute(CONTEXT) == null) {
      in(request.getCookies())
          .flatMap(signIns::resume)
          .map(pass -> UsernamePasswordAuthenticationToken.authenticated(pass, null, List.of()))
          .ifPresent(proof -> session.setAttribute(CONTEXT, new SecurityContextImpl(proof)));
    }
  }

  @Override
  public void logout(
      HttpServletRequest request, HttpServletResponse response, @Nullable Authentication who) {
    in(request.getCookies()).ifPresent(signIns::end);
  }

  private static Optional<String> in(Cookie @Nullable [] cookies) {
    return GuestCookie.secretIn(cookies, NAME);
  }
}
