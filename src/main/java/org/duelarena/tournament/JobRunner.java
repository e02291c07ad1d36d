package org.duelarena.tournament;

import static org.duelarena.schema.Tables.SCHEDULED_TASKS;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CancellationException;
import org.duelarena.store.Database;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Service;

/** Takes tournaments' work from db-scheduler while the server is up. */
@Service
class JobRunner implements SmartLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(JobRunner.class);
  private static final int MOST_FAILURES = 9;
  private static final Duration RETRY = Duration.ofSeconds(5);

  private final Database database;
  private final Stages stages;
  private final Scheduler scheduler;
  private volatile boolean running;

  JobRunner(Database database, Stages stages) {
    this.database = database;
    this.stages = stages;
    scheduler =
        Scheduler.create(
                database.dataSource(),
                Tasks.custom(JobQueue.LANE)
                    .onFailure(new FailureHandler.ExponentialBackoffFailureHandler<>(RETRY, 2))
                    .onDeadExecutionRevive()
                    .execute(this::takeTurn),
                Tasks.oneTime(JobQueue.DEADLINE)
                    .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY))
                    .execute((task, context) -> stages.startAtDeadline(task.getId())))
            // More threads than one tournament has lanes, so that there is always room for another.
            .threads(JobQueue.lanes() + 2)
            .pollingInterval(Duration.ofMillis(200))
            .heartbeatInterval(Duration.ofSeconds(5))
            .missedHeartbeatsLimit(6)
            .shutdownMaxWait(Duration.ofSeconds(3))
            .build();
  }

  private CompletionHandler<Void> takeTurn(TaskInstance<Void> task, ExecutionContext context) {
    JobQueue.Lane lane = JobQueue.Lane.parse(task.getId());
    boolean more;
    try {
      more = stages.work(lane);
    } catch (CancellationException stopped) {
      more = true;
    } catch (RuntimeException | OutOfMemoryError e) {
      if (running) {
        LOG.error("A job of tournament {} failed", lane.tournament(), e);
        stages.noteTrouble(
            lane.tournament(),
            String.valueOf(e.getMessage()),
            context.getExecution().consecutiveFailures + 1 >= MOST_FAILURES);
      }
      throw e;
    }
    return more
        ? (done, operations) -> operations.reschedule(done, Instant.now())
        : new CompletionHandler.OnCompleteRemove<>();
  }

  @Override
  public void start() {
    // No other process can have this database, so a job that is taken was lost in a crash.
    database
        .sql()
        .update(SCHEDULED_TASKS)
        .set(SCHEDULED_TASKS.PICKED, false)
        .where(SCHEDULED_TASKS.PICKED.isTrue())
        .execute();
    running = true;
    scheduler.start();
  }

  @Override
  public void stop() {
    running = false;
    scheduler.stop();
  }

  @Override
  public boolean isRunning() {
    return running;
  }
}
