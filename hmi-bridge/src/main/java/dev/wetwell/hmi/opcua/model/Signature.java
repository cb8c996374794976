package dev.wetwell.hmi.opcua.model;

import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.Parameter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.jspecify.annotations.Nullable;

/** An action's parameters as the arguments of a method. */
record Signature(Action action, List<Signature.Input> inputs) {

  /** The two arrays that stand for a map of setpoints. */
  private static final String IDS = "setpoints";

  /** One argument, as a client is told of it. */
  record Input(String name, Parameter parameter, NodeId type, boolean isArray, String description) {

    boolean takes(@Nullable Object value) {
      if (value == null) {
        return true;
      }
      return isArray
          ? value instanceof Object[] array && Stream.of(array).allMatch(this::takesOne)
          : takesOne(value);
    }

    /** A number may be of any width, or text with a unit. */
    private boolean takesOne(@Nullable Object value) {
      if (type.equals(NodeIds.Boolean)) {
        return value instanceof Boolean;
      }
      return value instanceof String || (type.equals(NodeIds.Double) && value instanceof Number);
    }
  }

  static Signature onStation(Action action) {
    return new Signature(
        action, action.parameters().stream().flatMap(Signature::inputsOf).toList());
  }

  /** Empty for an action that names no pump. */
  static Optional<Signature> onPump(Action action) {
    List<Input> all = onStation(action).inputs();
    List<Input> rest =
        all.stream().filter(input -> input.parameter().kind() != Parameter.Kind.PUMP).toList();
    return rest.size() == all.size() ? Optional.empty() : Optional.of(new Signature(action, rest));
  }

  Argument[] inputArguments() {
    return inputs.stream()
        .map(input -> argument(input.name(), input.type(), input.isArray(), input.description()))
        .toArray(Argument[]::new);
  }

  static Argument[] outputArguments() {
    return new Argument[] {
      argument("answer", NodeIds.String, false, "What was done, or why it was not")
    };
  }

  void checkCount(int given) throws UaException {
    boolean tooMany = given > inputs.size();
    if (tooMany || inputs.stream().skip(given).anyMatch(input -> !input.parameter().optional())) {
      String names = inputs.stream().map(Input::name).collect(Collectors.joining(", "));
      throw new UaException(
          tooMany ? StatusCodes.Bad_TooManyArguments : StatusCodes.Bad_ArgumentsMissing,
          "found %d argument%s; it takes %s"
              .formatted(given, given == 1 ? "" : "s", names.isEmpty() ? "none" : names));
    }
  }

  /** A status for each value, or none at all if each is of its input's type. */
  StatusCode[] typeResults(List<@Nullable Object> values) {
    StatusCode mismatch = new StatusCode(StatusCodes.Bad_TypeMismatch);
    List<StatusCode> each =
        IntStream.range(0, values.size())
            .mapToObj(at -> inputs.get(at).takes(values.get(at)) ? StatusCode.GOOD : mismatch)
            .toList();
    return each.contains(mismatch) ? each.toArray(StatusCode[]::new) : new StatusCode[0];
  }

  /**
   * The gate's arguments, from no more values than there are inputs.
   *
   * @param pump of a method on a pump
   */
  Map<String, Object> arguments(List<@Nullable Object> values, @Nullable String pump)
      throws UaException {
    Map<String, Object> named = new HashMap<>();
    for (int index = 0; index < values.size(); index++) {
      Object value = values.get(index);
      Input input = inputs.get(index);
      if (!input.takes(value)) {
        String type =
            (input.isArray() ? "an array of " : "a ") + OpcUaDataType.fromNodeId(input.type());
        throw new UaException(StatusCodes.Bad_InvalidArgument, input.name() + ": expected " + type);
      }
      if (!standsForNone(input.parameter(), value)) {
        named.put(input.name(), Objects.requireNonNullElse(value, ""));
      }
    }
    for (Parameter parameter : action.parameters()) {
      if (parameter.kind() == Parameter.Kind.PUMP && pump != null) {
        named.put(parameter.name(), pump);
      } else if (parameter.kind() == Parameter.Kind.QUANTITIES) {
        Object numbers = named.remove(parameter.name());
        if (!parameter.optional() || (numbers instanceof Object[] array && array.length > 0)) {
          named.put(parameter.name(), paired(named.get(IDS), numbers));
        }
      }
    }
    named.remove(IDS);
    return named;
  }

  /** Many clients cannot leave an argument off. An empty one still never stands for "all". */
  private static boolean standsForNone(Parameter parameter, @Nullable Object value) {
    return parameter.optional()
        && !parameter.defaultsToAll()
        && (value == null
            || value.equals("")
            || (value instanceof Number number && number.doubleValue() == 0));
  }

  private static Map<Object, Object> paired(@Nullable Object ids, @Nullable Object values)
      throws UaException {
    if (!(ids instanceof Object[] keys
        && values instanceof Object[] numbers
        && keys.length == numbers.length)) {
      throw new UaException(
          StatusCodes.Bad_InvalidArgument, "expected as many values as setpoints");
    }
    Map<Object, Object> pairs = new LinkedHashMap<>();
    for (int index = 0; index < keys.length; index++) {
      if (pairs.put(keys[index], numbers[index]) != null) {
        throw new UaException(StatusCodes.Bad_InvalidArgument, "a setpoint is named twice");
      }
    }
    return pairs;
  }

  private static Stream<Input> inputsOf(Parameter parameter) {
    String name = parameter.name();
    String text = (parameter.optional() ? "Optional. " : "") + parameter.description();
    if (parameter.kind() == Parameter.Kind.QUANTITIES && parameter.optional()) {
      return Stream.of(new Input(name, parameter, NodeIds.Double, true, text));
    }
    if (parameter.kind() == Parameter.Kind.QUANTITIES) {
      return Stream.of(
          new Input(IDS, parameter, NodeIds.String, true, "Their points' ids"),
          new Input(name, parameter, NodeIds.Double, true, "One for each, in its point's unit"));
    }
    NodeId type =
        switch (parameter.kind()) {
          case PUMP, ALARM, MODE, PROFILE, SETPOINT, LONG_TEXT, TEXT -> NodeIds.String;
          case FLAG -> NodeIds.Boolean;
          case COUNT, DURATION, QUANTITY, QUANTITIES -> NodeIds.Double;
        };
    String unit =
        parameter.kind() == Parameter.Kind.DURATION ? ". In seconds; 0 for the default" : "";
    return Stream.of(new Input(name, parameter, type, false, text + unit));
  }

  private static Argument argument(String name, NodeId type, boolean isArray, String description) {
    return new Argument(
        name,
        type,
        isArray ? ValueRanks.OneDimension : ValueRanks.Scalar,
        isArray ? new UInteger[] {UInteger.MIN} : null,
        LocalizedText.english(description));
  }
}
