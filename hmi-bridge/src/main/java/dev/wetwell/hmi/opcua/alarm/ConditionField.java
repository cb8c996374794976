package dev.wetwell.hmi.opcua.alarm;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.point.PointIds;
import dev.wetwell.controller.point.Snapshot;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

/** One variable of AlarmConditionType. A read of its node and an event give the same value. */
record ConditionField(
    NodeId type, NodeId dataType, Function<ConditionField.FieldSource, Object> value) {

  /** What a value is taken from. The namespace is the index of {@code StationNamespace#NAME}. */
  record FieldSource(ConditionState condition, Snapshot now, UShort namespace) {
    AlarmPhase phase() {
      return condition.phase();
    }

    String id() {
      return condition.alarm().id();
    }

    boolean isTest() {
      return phase().active() && now.state().level().simulation().isTest(id());
    }
  }

  static final String SHELVING = "ShelvingState";

  /** By their browse paths from the condition. */
  static final Map<String, ConditionField> ALL = new Table().all();

  private static final class Table {
    private final Map<String, ConditionField> fields = new LinkedHashMap<>();

    Map<String, ConditionField> all() {
      event();
      condition();
      alarm();
      shelving();
      return Collections.unmodifiableMap(fields);
    }

    private void event() {
      property("EventId", NodeIds.ByteString, it -> it.condition().eventId());
      property("EventType", NodeIds.NodeId, it -> NodeIds.AlarmConditionType);
      property(
          "SourceNode",
          NodeIds.NodeId,
          it -> new NodeId(it.namespace(), Owner.alarm(it.id()).path()));
      property("SourceName", NodeIds.String, FieldSource::id);
      property("Time", NodeIds.UtcTime, it -> new DateTime(it.condition().time()));
      property("ReceiveTime", NodeIds.UtcTime, it -> new DateTime(it.condition().time()));
      property(
          "Message", NodeIds.LocalizedText, it -> LocalizedText.english(it.condition().message()));
      property(
          "Severity",
          NodeIds.UInt16,
          it ->
              ushort(
                  switch (it.condition().alarm().priority()) {
                    case LOW -> 200;
                    case MEDIUM -> 500;
                    case HIGH -> 700;
                    case CRITICAL -> 900;
                  }));
    }

    private void condition() {
      property("ConditionClassId", NodeIds.NodeId, it -> NodeIds.ProcessConditionClassType);
      property("ConditionClassName", NodeIds.LocalizedText, it -> LocalizedText.english("Process"));
      property("ConditionName", NodeIds.String, FieldSource::id);
      property("BranchId", NodeIds.NodeId, it -> NodeId.NULL_VALUE);
      property("Retain", NodeIds.Boolean, it -> it.phase().retained());
      property("ClientUserId", NodeIds.String, it -> it.condition().user());
      twoState("EnabledState", "Enabled", "Disabled", phase -> !phase.outOfService());
      stamped(
          "Quality",
          NodeIds.StatusCode,
          it -> it.isTest() ? StatusCode.UNCERTAIN : StatusCode.GOOD);
      stamped("LastSeverity", NodeIds.UInt16, it -> UShort.MIN);
      stamped(
          "Comment",
          NodeIds.LocalizedText,
          it -> LocalizedText.english(it.condition().comment().text()));
      property(
          "Comment/SourceTimestamp",
          NodeIds.UtcTime,
          it -> new DateTime(it.condition().comment().time()));
    }

    private void alarm() {
      twoState("AckedState", "Acknowledged", "Unacknowledged", AlarmPhase::acked);
      twoState("ActiveState", "Active", "Inactive", AlarmPhase::active);
      property(
          "ActiveState/TransitionTime",
          NodeIds.UtcTime,
          it -> new DateTime(it.condition().activeTime()));
      twoState("SuppressedState", "Suppressed", "Unsuppressed", AlarmPhase::suppressed);
      twoState("OutOfServiceState", "Out of Service", "In Service", AlarmPhase::outOfService);
      property(
          "InputNode",
          NodeIds.NodeId,
          it -> new NodeId(it.namespace(), PointIds.alarmActive(it.id())));
      property(
          "SuppressedOrShelved",
          NodeIds.Boolean,
          it -> it.phase().suppressed() || it.phase().shelved() || it.phase().outOfService());
    }

    private void shelving() {
      property(
          "MaxTimeShelved",
          NodeIds.Duration,
          it -> (double) it.now().settings().alarms().shelveLimitMs());
      fields.put(
          SHELVING + "/CurrentState",
          new ConditionField(
              NodeIds.FiniteStateVariableType,
              NodeIds.LocalizedText,
              it -> LocalizedText.english(it.phase().shelved() ? "TimedShelved" : "Unshelved")));
      property(
          SHELVING + "/CurrentState/Id",
          NodeIds.NodeId,
          it ->
              it.phase().shelved()
                  ? NodeIds.ShelvedStateMachineType_TimedShelved
                  : NodeIds.ShelvedStateMachineType_Unshelved);
      property(
          SHELVING + "/UnshelveTime",
          NodeIds.Duration,
          it -> (double) Math.max(0, it.phase().shelvedUntilMs() - it.now().state().nowMs()));
    }

    private void twoState(String path, String yes, String no, Predicate<AlarmPhase> holds) {
      fields.put(
          path,
          new ConditionField(
              NodeIds.TwoStateVariableType,
              NodeIds.LocalizedText,
              it -> LocalizedText.english(holds.test(it.phase()) ? yes : no)));
      property(path + "/Id", NodeIds.Boolean, it -> holds.test(it.phase()));
    }

    private void stamped(String path, NodeId dataType, Function<FieldSource, Object> value) {
      fields.put(path, new ConditionField(NodeIds.ConditionVariableType, dataType, value));
      property(
          path + "/SourceTimestamp", NodeIds.UtcTime, it -> new DateTime(it.condition().time()));
    }

    private void property(String path, NodeId dataType, Function<FieldSource, Object> value) {
      fields.put(path, new ConditionField(NodeIds.PropertyType, dataType, value));
    }
  }
}
