package org.duelarena.server;

import com.vaadin.flow.spring.security.VaadinAwareSecurityContextHolderStrategyConfiguration;
import com.vaadin.flow.spring.security.VaadinSavedRequestAwareAuthenticationSuccessHandler;
import com.vaadin.flow.spring.security.VaadinSecurityConfigurer;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.duelarena.account.Accounts;
import org.duelarena.account.RefusedException;
import org.duelarena.ui.account.SignInView;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.Order;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;

/**
 * Signing in, and the security headers. What each viewer may do is decided in the services. The API
 * never looks at a cookie, so no other site can use one to call it.
 */
@Configuration(proxyBeanMethods = false)
@EnableWebSecurity
@Import(VaadinAwareSecurityContextHolderStrategyConfiguration.class)
class Security {
  /** Vaadin needs inline and evaluated scripts, but nothing may come from another host. */
  private static final String POLICY =
      "default-src 'self' data:; script-src 'self' 'unsafe-inline' 'unsafe-eval'; style-src 'self' 'unsafe-inline';"
          + " object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'self'";

  @Bean
  @Order(1)
  SecurityFilterChain withoutSessions(HttpSecurity http) throws Exception {
    return http.securityMatcher(
            "/api/**",
            "/v3/**",
            "/swagger-ui/**",
            "/swagger-ui.html",
            "/actuator/**",
            "/assets/**",
            "/error")
        .csrf(AbstractHttpConfigurer::disable)
        .sessionManagement(
            sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
        .build();
  }

  @Bean
  @Order(2)
  SecurityFilterChain pages(HttpSecurity http, Accounts accounts) throws Exception {
    http.setSharedObject(
        VaadinSavedRequestAwareAuthenticationSuccessHandler.class, new BackToThePage());
    return http.authenticationManager(signingIn(accounts))
        .with(
            VaadinSecurityConfigurer.vaadin(),
            vaadin ->
                vaadin
                    .loginView("/" + SignInView.ROUTE, "/")
                    .enableNavigationAccessControl(false)
                    .anyRequest(any -> any.permitAll()))
        .headers(
            headers ->
                headers
                    .contentSecurityPolicy(policy -> policy.policyDirectives(POLICY))
                    .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN)))
        .build();
  }

  private static final class BackToThePage
      extends VaadinSavedRequestAwareAuthenticationSuccessHandler {
    @Override
    public void onAuthenticationSuccess(
        HttpServletRequest request, HttpServletResponse response, Authentication who)
        throws IOException {
      response.sendRedirect(
          request.getContextPath() + SignInView.landing(request.getParameter("next")));
    }
  }

  private static AuthenticationManager signingIn(Accounts accounts) {
    return attempt -> {
      try {
        String address = ((WebAuthenticationDetails) attempt.getDetails()).getRemoteAddress();
        Accounts.Pass pass =
            accounts.signIn(attempt.getName(), String.valueOf(attempt.getCredentials()), address);
        return UsernamePasswordAuthenticationToken.authenticated(pass, null, List.of());
      } catch (RefusedException e) {
        throw new BadCredentialsException(e.getMessage(), e);
      }
    };
  }
}
