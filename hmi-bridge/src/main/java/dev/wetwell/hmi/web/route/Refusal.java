package dev.wetwell.hmi.web.route;

/** Ends a request with this status, and {@code {"error": reason}} for its body. */
public final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  private final int status;

  public Refusal(int status, String reason) {
    super(reason, null, false, false);
    this.status = status;
  }

  public int status() {
    return status;
  }
}
