package dev.wetwell.hmi.opcua.access;

import java.util.Comparator;
import java.util.List;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;

/**
 * Bounds a Browse by what it would find. A type leads back to thousands of nodes, and Milo builds
 * and keeps the whole answer however small a page is asked for.
 */
final class BrowseLimit {
  private BrowseLimit() {}

  static void allow(OpcUaServer server, List<BrowseDescription> asked) throws UaException {
    long found = 0;
    for (BrowseDescription each : asked) {
      found +=
          server
              .getAddressSpaceManager()
              .getManagedReferences(
                  each.getNodeId(), reference -> isWanted(server, each, reference))
              .size();
      // One node can always be browsed, so that a client can ask for less.
      if (found > ServerLimits.REFERENCES_PER_BROWSE && asked.size() > 1) {
        throw new UaException(StatusCodes.Bad_TooManyOperations);
      }
    }
    List<Session> sessions = server.getSessionManager().getAllSessions();
    if (sessions.stream().mapToLong(BrowseLimit::kept).sum() > ServerLimits.REFERENCES_KEPT) {
      sessions.stream()
          .max(Comparator.comparingLong(BrowseLimit::kept))
          .ifPresent(most -> most.getBrowseContinuationPoints().clear());
    }
  }

  private static boolean isWanted(
      OpcUaServer server, BrowseDescription asked, Reference reference) {
    NodeId type = asked.getReferenceTypeId();
    return asked.getBrowseDirection()
            != (reference.isForward() ? BrowseDirection.Inverse : BrowseDirection.Forward)
        && (type.isNull()
            || type.equals(reference.getReferenceTypeId())
            || (asked.getIncludeSubtypes()
                && server
                    .getReferenceTypeTree()
                    .isSubtypeOf(reference.getReferenceTypeId(), type)));
  }

  private static long kept(Session session) {
    return session.getBrowseContinuationPoints().values().stream()
        .mapToLong(rest -> rest.references().size())
        .sum();
  }
}
