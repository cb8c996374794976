package dev.wetwell.engineering.storm;

import dev.wetwell.hydraulics.routing.Routing;
import dev.wetwell.hydraulics.routing.TimeSpan;
import java.util.List;
import java.util.function.Function;

/** Runs the proofs' routings in parallel, and reports their progress. */
public interface ProofRunner {
  /** Does the jobs, which are independent, and gives their results in the same order. */
  <A, B> List<B> each(List<A> jobs, Function<A, B> work);

  /** A new part of the work begins. */
  void begin(String what);

  /** One long routing begins. */
  Routing.Watcher follow(String what, TimeSpan span);
}
