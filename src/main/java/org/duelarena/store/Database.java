package org.duelarena.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Objects;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.duelarena.duel.BadInputException;
import org.flywaydb.core.Flyway;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionTemplate;

/** An open database with the current schema, in a data folder that no other process is using. */
public final class Database implements AutoCloseable {
  /** The last migration in {@code db/migration}. A test holds the two together. */
  public static final int VERSION = 1;

  private static final String MODE =
      ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH";

  /** Without WRITE_DELAY=0, H2 acknowledges commits that a crash would lose. */
  private static final String WRITING =
      ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=60000;MAX_COMPACT_TIME=3000";

  static {
    System.setProperty("org.jooq.no-logo", "true");
    System.setProperty("org.jooq.no-tips", "true");
    // A backup reaches a running server's database through a port, which must stay on this machine.
    System.setProperty("h2.bindAddress", "127.0.0.1");
  }

  private final @Nullable DataFolder folder;
  private final HikariDataSource pool;
  private final DataSource inTransaction;
  private final TransactionTemplate transactions;
  private final DSLContext sql;
  private final @Nullable AutoCloseable sharing;

  private Database(String url, @Nullable DataFolder folder, boolean shared) {
    this.folder = folder;
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setMaximumPoolSize(12);
    config.setMinimumIdle(1);
    pool = new HikariDataSource(config);
    inTransaction = new TransactionAwareDataSourceProxy(pool);
    transactions = new TransactionTemplate(new DataSourceTransactionManager(pool));
    sql = DSL.using(inTransaction, SQLDialect.H2);
    sharing = shared && folder != null ? folder.share() : null;
  }

  /** Opens the folder for this process alone, making and migrating it as needed. */
  public static Database open(Path path) {
    return open(DataFolder.lock(path).orElseThrow(() -> DataFolder.inUse(path)), VERSION, false);
  }

  /** As {@link #open}, but a backup can be taken meanwhile. */
  public static Database openToServe(Path path) {
    return open(DataFolder.lock(path).orElseThrow(() -> DataFolder.inUse(path)), VERSION, true);
  }

  /** Opens a folder that has data, through its server if one is running. */
  static Database openToRead(Path path) {
    DataFolder.requireData(path);
    return DataFolder.lock(path)
        .map(folder -> open(folder, VERSION, false))
        .orElseGet(() -> new Database(DataFolder.sharedUrl(path) + MODE, null, false));
  }

  static Database open(DataFolder folder, int version, boolean shared) {
    try {
      refuseIfNewer(folder);
      Database database = new Database(folder.url() + MODE + WRITING, folder, shared);
      database.migrate(version);
      return database;
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /** Looks without writing, so that a newer version's data is left as it was. */
  private static void refuseIfNewer(DataFolder folder) {
    if (!folder.hasData()) {
      return;
    }
    try (Connection connection =
        DriverManager.getConnection(
            folder.url() + MODE + ";ACCESS_MODE_DATA=r;TRACE_LEVEL_FILE=0")) {
      DSLContext readOnly = DSL.using(connection, SQLDialect.H2);
      if (connection.getMetaData().getTables(null, null, "flyway_schema_history", null).next()) {
        readOnly
            .fetchValues(
                "select \"version\" from \"flyway_schema_history\" where \"version\" is not null")
            .forEach(found -> requireKnown(String.valueOf(found), "The data folder"));
      }
    } catch (SQLException e) {
      throw new BadInputException(
          "The database in "
              + folder
              + " cannot be opened. It may be damaged, or open in another program (H2 error "
              + e.getErrorCode()
              + ").",
          e);
    }
  }

  static void requireKnown(String version, String what) {
    if (!version.matches("\\d{1,6}") || Integer.parseInt(version) > VERSION) {
      throw new BadInputException(
          "%s is from a newer Duel Arena: its format is %s, and this one reads up to %d. Nothing was changed. Use the newer version."
              .formatted(what, version, VERSION));
    }
  }

  void migrate(int version) {
    Flyway.configure()
        .dataSource(pool)
        .locations("classpath:db/migration")
        .target(String.valueOf(version))
        .load()
        .migrate();
  }

  /** Queries, which join the calling thread's transaction if it has one. */
  public DSLContext sql() {
    return sql;
  }

  /** For libraries that bring their own SQL. It too joins the thread's transaction. */
  public DataSource dataSource() {
    return inTransaction;
  }

  public <T> T transaction(Supplier<T> work) {
    return Objects.requireNonNull(transactions.execute(status -> work.get()));
  }

  public void inTransaction(Runnable work) {
    transactions.executeWithoutResult(status -> work.run());
  }

  @Override
  public void close() {
    try {
      if (sharing != null) {
        sharing.close();
      }
    } catch (Exception e) {
      throw new IllegalStateException("The port for backups could not be closed", e);
    } finally {
      pool.close();
      if (folder != null) {
        folder.close();
      }
    }
  }
}
