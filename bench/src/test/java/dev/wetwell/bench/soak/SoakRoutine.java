package dev.wetwell.bench.soak;

/** Something that the soak does again and again. It fails if its job ever throws, or never ends. */
final class SoakRoutine implements Runnable {
  interface Job {
    void run() throws Exception;
  }

  private final String name;
  private final Job job;
  private int begun;
  private int done;
  private String firstFailure = "";

  SoakRoutine(String name, Job job) {
    this.name = name;
    this.job = job;
  }

  @Override
  public void run() {
    synchronized (this) {
      begun++;
    }
    try {
      job.run();
      synchronized (this) {
        done++;
      }
    } catch (Exception | AssertionError e) {
      failed(e);
    }
  }

  synchronized SoakFinding finding() {
    return new SoakFinding(
        name, done == begun && done > 0, "%d of %d%s".formatted(done, begun, firstFailure));
  }

  private synchronized void failed(Throwable cause) {
    if (firstFailure.isEmpty()) {
      firstFailure = "; number " + begun + ": " + cause.toString().lines().findFirst().orElse("");
      System.err.println(name + firstFailure);
    }
  }
}
