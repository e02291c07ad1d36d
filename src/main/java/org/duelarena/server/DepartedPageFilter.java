package org.duelarena.server;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.Set;

/**
 * When a browser leaves during a push, Vaadin hears of it twice, and logs an error the second time
 * because the request is gone. Nothing is amiss, so the log is spared that one exception.
 */
public final class DepartedPageFilter extends Filter<ILoggingEvent> {
  private static final Set<String> LOGGERS =
      Set.of(
          "com.vaadin.flow.server.communication.PushAtmosphereHandler",
          "org.atmosphere.cpr.AtmosphereResourceImpl");

  @Override
  public FilterReply decide(ILoggingEvent event) {
    IThrowableProxy thrown = event.getThrowableProxy();
    boolean departed =
        thrown != null
            && LOGGERS.contains(event.getLoggerName())
            && String.valueOf(thrown.getMessage()).startsWith("Request object no longer valid");
    return departed ? FilterReply.DENY : FilterReply.NEUTRAL;
  }
}
