package dev.wetwell.hmi.opcua.model;

import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.point.Point;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.gate.CommandGate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.jspecify.annotations.Nullable;

/** Turns the writes of one request into commands. Its setpoints make one, so all change or none. */
final class Writes {
  private final CommandGate gate;
  private final Caller caller;
  private final Map<NodeId, Point> points;

  /** What became of one write. */
  record Result(StatusCode status, String text) {}

  Writes(CommandGate gate, Caller caller, Map<NodeId, Point> points) {
    this.gate = gate;
    this.caller = caller;
    this.points = points;
  }

  /** Each write is of the value of a point. */
  List<Result> carryOut(List<WriteValue> writes) {
    Iterator<Result> together =
        setTogether(writes.stream().filter(this::isOfSetpoint).toList()).iterator();
    List<Result> results = new ArrayList<>();
    for (WriteValue write : writes) {
      results.add(isOfSetpoint(write) ? together.next() : writeAlone(write));
    }
    return results;
  }

  private Result writeAlone(WriteValue write) {
    return refusal(write)
        .orElseGet(() -> result(gate.write(caller, point(write).id(), value(write))));
  }

  private List<Result> setTogether(List<WriteValue> writes) {
    if (writes.size() < 2) {
      return writes.stream().map(this::writeAlone).toList();
    }
    List<Optional<Result>> refusals = writes.stream().map(this::refusal).toList();
    if (refusals.stream().anyMatch(Optional::isPresent)) {
      Result abandoned =
          new Result(
              new StatusCode(StatusCodes.Bad_OperationAbandoned),
              "no setpoint of this request was changed");
      return refusals.stream().map(refusal -> refusal.orElse(abandoned)).toList();
    }
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    writes.forEach(write -> values.put(point(write).id(), value(write)));
    return Collections.nCopies(
        writes.size(),
        result(gate.carryOut(caller, Action.SET_SETPOINTS.with(Map.of("values", values)))));
  }

  /** Audits and answers a write that is not for the gate to judge. */
  private Optional<Result> refusal(WriteValue write) {
    Point point = point(write);
    try {
      Role needed =
          gate.writtenBy(point.id())
              .orElseThrow(
                  () -> new UaException(StatusCodes.Bad_NotWritable, "it can only be read"));
      // One who lacks the role is told that by the gate, whatever the value.
      if (caller.may(needed)) {
        checkForm(point, write);
      }
      return Optional.empty();
    } catch (UaException e) {
      CommandResult answer =
          gate.refuse(caller, "a write", Outcome.INVALID, point.id() + ": " + e.getMessage());
      return Optional.of(new Result(e.getStatusCode(), answer.text()));
    }
  }

  private static void checkForm(Point point, WriteValue write) throws UaException {
    if (write.getIndexRange() != null && !write.getIndexRange().isEmpty()) {
      throw new UaException(
          StatusCodes.Bad_WriteNotSupported, "found an index range; expected a whole value");
    }
    if (!write.getValue().statusCode().isGood()) {
      throw new UaException(
          StatusCodes.Bad_WriteNotSupported, "found a value whose status is not Good");
    }
    boolean text = point.type() == Point.Type.TEXT;
    if (!(text ? value(write) instanceof String : value(write) instanceof Number)) {
      throw new UaException(
          StatusCodes.Bad_TypeMismatch, "expected one " + (text ? "String" : "number"));
    }
  }

  private boolean isOfSetpoint(WriteValue write) {
    return point(write).is(Point.Trait.SETPOINT);
  }

  private Point point(WriteValue write) {
    return Objects.requireNonNull(points.get(write.getNodeId()));
  }

  private static @Nullable Object value(WriteValue write) {
    return write.getValue().value().value();
  }

  private static Result result(CommandResult answer) {
    return new Result(CommandStatus.status(answer, StatusCodes.Bad_OutOfRange), answer.text());
  }
}
