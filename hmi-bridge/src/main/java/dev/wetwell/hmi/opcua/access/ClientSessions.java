package dev.wetwell.hmi.opcua.access;

import dev.wetwell.hmi.account.Accounts;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.certificate.KnownClients;
import dev.wetwell.hmi.opcua.access.ClientSession.Standing;
import io.netty.channel.Channel;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.sdk.server.subscriptions.SubscriptionManager;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/** The sessions: who may stay, and who gives way. */
public final class ClientSessions {
  private final Accounts accounts;
  private final KnownClients clients;
  private final Map<NodeId, ClientSession> byToken = new ConcurrentHashMap<>();
  private final RepublishLimit unacknowledged = new RepublishLimit();

  public ClientSessions(Accounts accounts, KnownClients clients) {
    this.accounts = accounts;
    this.clients = clients;
  }

  public void created(
      OpcUaServer server, ServiceRequestContext context, CreateSessionResponse made) {
    NodeId token = made.getAuthenticationToken();
    for (Session session : server.getSessionManager().getAllSessions()) {
      if (session.getSessionId().equals(made.getSessionId())) {
        byToken.put(token, new ClientSession(session, context.getChannel()));
        session.addLifecycleListener((closed, deleted) -> byToken.remove(token));
      }
    }
  }

  /** Only now is it known who has come, and so whether another must give way. */
  public synchronized void activated(ServiceRequestContext context, RequestHeader header)
      throws UaException {
    ClientSession come = visit(header);
    come.heard(context);
    List<ClientSession> others =
        byToken.values().stream().filter(each -> each != come && each.isActivated()).toList();
    if (others.size() < ServerLimits.SESSIONS) {
      return;
    }
    ClientSession least =
        Collections.min(
            others,
            Comparator.comparing(ClientSession::standing)
                .thenComparingLong(ClientSession::heardAtNs));
    if (least.standing().compareTo(come.standing()) > 0) {
      come.end();
      throw new UaException(StatusCodes.Bad_TooManySessions);
    }
    least.end();
  }

  /** The session of a request, unless its account or its certificate has lost its right. */
  public Session sessionOf(ServiceRequestContext context, RequestHeader header) throws UaException {
    ClientSession visit = visit(header);
    if (!isWelcome(visit.session)) {
      visit.end();
      throw new UaException(StatusCodes.Bad_SessionIdInvalid);
    }
    visit.heard(context);
    return visit.session;
  }

  /** Without waiting, and so without asking whether the account is still there. */
  public boolean mayCommand(RequestHeader header) {
    ClientSession visit = byToken.get(header.getAuthenticationToken());
    return visit != null && Callers.of(Optional.of(visit.session)).may(Role.OPERATOR);
  }

  public boolean isOn(Channel connection) {
    return byToken.values().stream().anyMatch(visit -> visit.isOn(connection));
  }

  /** Ends what has lost its right or its room, though it asks for nothing. For one thread. */
  public void sweep(OpcUaServer server) {
    List<ClientSession> visits = List.copyOf(byToken.values());
    List<Session> open = server.getSessionManager().getAllSessions();
    // One that closed before we could listen for that.
    byToken.values().removeIf(visit -> visits.contains(visit) && !open.contains(visit.session));
    visits.stream().filter(visit -> !isWelcome(visit.session)).forEach(ClientSession::end);
    orphans(server).filter(each -> !isWelcome(each.getSession())).forEach(ClientSessions::delete);
    unacknowledged.trim(server);
  }

  /** Ends the sessions and subscriptions that wait for a client to come back. */
  void dropAbandoned(OpcUaServer server) {
    byToken.values().stream()
        .filter(visit -> visit.standing() == Standing.CUT_OFF)
        .forEach(ClientSession::end);
    orphans(server).forEach(ClientSessions::delete);
  }

  private ClientSession visit(RequestHeader header) throws UaException {
    ClientSession visit = byToken.get(header.getAuthenticationToken());
    if (visit == null) {
      throw new UaException(StatusCodes.Bad_SessionIdInvalid);
    }
    return visit;
  }

  private boolean isWelcome(Session session) {
    List<X509Certificate> chain = session.getSecurityConfiguration().getClientCertificateChain();
    return SessionUser.of(session).map(accounts::isCurrent).orElse(true)
        && (chain == null || clients.trusts(chain));
  }

  /** A subscription outlives a session that times out, so that the next may take it over. */
  private static Stream<Subscription> orphans(OpcUaServer server) {
    return List.copyOf(server.getSubscriptions().values()).stream()
        .filter(each -> !server.getSessionManager().getAllSessions().contains(each.getSession()));
  }

  /** Milo can delete one only through a session that holds it. */
  private static void delete(Subscription orphan) {
    SubscriptionManager holder = orphan.getSubscriptionManager();
    holder.addSubscription(orphan);
    holder.sessionClosed(true);
  }
}
