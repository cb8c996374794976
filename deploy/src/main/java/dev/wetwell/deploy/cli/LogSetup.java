package dev.wetwell.deploy.cli;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.FilterReply;
import ch.qos.logback.core.status.NopStatusListener;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Sets logback up in code, since reading an XML file would delay the first output. It is public
 * only so that logback can find it.
 */
public final class LogSetup extends ContextAwareBase implements Configurator {
  /** A log that nobody drains must never hold up a bus: past this many lines, lines are dropped. */
  private static final int MAX_WAITING_LINES = 1024;

  /** A client can make a library repeat an error, so each source is heard once in this time. */
  private static final long LIBRARY_REPEAT_MS = 60_000;

  @Override
  public ExecutionStatus configure(LoggerContext logs) {
    if (System.getProperty(ClassicConstants.CONFIG_FILE_PROPERTY) != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    logs.getStatusManager().add(new NopStatusListener());
    logs.getLogger("dev.wetwell").setLevel(Level.INFO);

    Logger root = logs.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.ERROR);
    root.addAppender(queued(standardError(logs), logs));
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  private static Appender<ILoggingEvent> standardError(LoggerContext logs) {
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setContext(logs);
    encoder.setCharset(StandardCharsets.UTF_8);
    encoder.setLayout(new Line());
    encoder.start();
    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setContext(logs);
    console.setName("stderr");
    console.setTarget("System.err");
    console.setEncoder(encoder);
    console.start();
    return console;
  }

  private static Appender<ILoggingEvent> queued(Appender<ILoggingEvent> slow, LoggerContext logs) {
    AsyncAppender queue = new AsyncAppender();
    queue.setContext(logs);
    queue.setName("log");
    queue.setQueueSize(MAX_WAITING_LINES);
    queue.setNeverBlock(true);
    queue.addAppender(slow);
    queue.addFilter(new LibraryRepeats());
    queue.start();
    return queue;
  }

  private static boolean isOurs(ILoggingEvent event) {
    return event.getLoggerName().startsWith("dev.wetwell");
  }

  /** Drops a library's line that follows closely on another from the same logger. */
  private static final class LibraryRepeats extends Filter<ILoggingEvent> {
    private final Map<String, Long> heardAtNanos = new HashMap<>();

    @Override
    public synchronized FilterReply decide(ILoggingEvent event) {
      if (isOurs(event)) {
        return FilterReply.NEUTRAL;
      }
      long nowNanos = System.nanoTime();
      Long last = heardAtNanos.get(event.getLoggerName());
      if (last != null && TimeUnit.NANOSECONDS.toMillis(nowNanos - last) < LIBRARY_REPEAT_MS) {
        return FilterReply.DENY;
      }
      heardAtNanos.put(event.getLoggerName(), nowNanos);
      return FilterReply.NEUTRAL;
    }
  }

  /**
   * Such as {@code 2026-01-31 08:00:00.000 INFO P1 start}. Only our own errors get a stack trace.
   */
  private static final class Line extends LayoutBase<ILoggingEvent> {
    private static final DateTimeFormatter TIME =
        DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

    @Override
    public String doLayout(ILoggingEvent event) {
      IThrowableProxy cause = event.getThrowableProxy();
      return String.format(
          "%s %-5s %s%n%s",
          TIME.format(event.getInstant().atZone(ZoneId.systemDefault())),
          event.getLevel(),
          event.getFormattedMessage()
              + (cause == null || isOurs(event)
                  ? ""
                  : " ("
                      + event.getLoggerName()
                      + ": "
                      + cause.getClassName()
                      + ": "
                      + cause.getMessage()
                      + ")"),
          cause == null || !isOurs(event) ? "" : ThrowableProxyUtil.asString(cause));
    }
  }
}
