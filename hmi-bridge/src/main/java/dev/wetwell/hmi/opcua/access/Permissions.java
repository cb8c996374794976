package dev.wetwell.hmi.opcua.access;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAccessController;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;

/**
 * What any session may try. The gate checks roles, so that it audits each refusal: a write to one
 * of the station's writable values, and any call, goes on to its node.
 */
public final class Permissions extends DefaultAccessController {
  /** Before it come the standard's namespace and the server's own. */
  private static final int FIRST_STATION_NAMESPACE = 2;

  private static final AccessResult NOT_WRITABLE = denied(StatusCodes.Bad_NotWritable);

  private final OpcUaServer server;

  public Permissions(OpcUaServer server) {
    super(server);
    this.server = server;
  }

  @Override
  public Map<WriteValue, AccessResult> checkWriteAccess(Session session, List<WriteValue> writes) {
    return each(writes, this::mayWrite);
  }

  @Override
  public Map<CallMethodRequest, AccessResult> checkCallAccess(
      Session session, List<CallMethodRequest> calls) {
    return each(calls, call -> AccessResult.ALLOWED);
  }

  private AccessResult mayWrite(WriteValue write) {
    UaNode node = server.getAddressSpaceManager().getManagedNode(write.getNodeId()).orElse(null);
    if (node == null) {
      return denied(StatusCodes.Bad_NodeIdUnknown);
    }
    return node.getNodeId().getNamespaceIndex().intValue() >= FIRST_STATION_NAMESPACE
            && AttributeId.Value.isEqual(write.getAttributeId())
            && node instanceof UaVariableNode variable
            && AccessLevel.fromValue(variable.getAccessLevel()).contains(AccessLevel.CurrentWrite)
        ? AccessResult.ALLOWED
        : NOT_WRITABLE;
  }

  private static AccessResult denied(long status) {
    return new AccessResult.Denied(status);
  }

  private static <T> Map<T, AccessResult> each(List<T> asked, Function<T, AccessResult> rule) {
    return asked.stream().collect(Collectors.toMap(one -> one, rule, (first, same) -> first));
  }
}
