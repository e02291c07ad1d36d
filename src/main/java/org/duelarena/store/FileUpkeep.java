package org.duelarena.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Forces an H2 file to the disk and gathers its live pages, every two seconds. H2's own background
 * thread would do the second, but {@code WRITE_DELAY=0} switches that thread off.
 */
final class FileUpkeep implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(FileUpkeep.class);
  private static final int PERIOD_MILLIS = 2000;

  /** Old pages may be overwritten only once the new ones are surely on the disk. */
  private static final int RETENTION_MILLIS = 3 * PERIOD_MILLIS;

  private static final int LEAST_FILL_PERCENT = 60;
  private static final int MOST_BYTES_AT_ONCE = 2 << 20;

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final MVStore store;
  private long synced;

  FileUpkeep(Database database) {
    store = database.sql().connectionResult(FileUpkeep::storeOf);
    store.setRetentionTime(RETENTION_MILLIS);
    Future<?> unused =
        timer.scheduleWithFixedDelay(
            this::tend, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  private static MVStore storeOf(Connection connection) throws SQLException {
    return ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession())
        .getDatabase()
        .getStore()
        .getMvStore();
  }

  private synchronized void tend() {
    if (timer.isShutdown() || store.getCurrentVersion() == synced) {
      return;
    }
    try {
      store.compact(LEAST_FILL_PERCENT, MOST_BYTES_AT_ONCE);
      store.commit();
      synced = store.getCurrentVersion();
      store.sync();
    } catch (RuntimeException e) {
      LOG.error("The database's file could not be forced to the disk", e);
    }
  }

  /** Waits for a turn that is under way. */
  @Override
  public synchronized void close() {
    timer.shutdown();
  }
}
