package dev.wetwell.hmi.opcua.access;

import io.netty.channel.Channel;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/** A session, with the connection on which it was last heard. */
final class ClientSession {
  /** Who gives way when the server is full: the first before the later. */
  enum Standing {
    CUT_OFF,
    ANONYMOUS,
    ANONYMOUS_SUBSCRIBER,
    USER,
    SUBSCRIBER
  }

  final Session session;
  private volatile Channel connection;
  private volatile long heardAtNs = System.nanoTime();

  ClientSession(Session session, Channel connection) {
    this.session = session;
    this.connection = connection;
  }

  void heard(ServiceRequestContext context) {
    if (context.getSecureChannel().getChannelId() == session.getSecureChannelId()) {
      connection = context.getChannel();
      heardAtNs = System.nanoTime();
    }
  }

  long heardAtNs() {
    return heardAtNs;
  }

  boolean isActivated() {
    return session.getIdentity() != null;
  }

  boolean isOn(Channel channel) {
    return isActivated() && connection.equals(channel);
  }

  Standing standing() {
    if (!connection.isActive()) {
      return Standing.CUT_OFF;
    }
    boolean subscribed = !session.getSubscriptionManager().getSubscriptions().isEmpty();
    if (SessionUser.of(session).isEmpty()) {
      return subscribed ? Standing.ANONYMOUS_SUBSCRIBER : Standing.ANONYMOUS;
    }
    return subscribed ? Standing.SUBSCRIBER : Standing.USER;
  }

  /** With its subscriptions. */
  void end() {
    session.getServer().getSessionManager().killSession(session.getSessionId(), true);
  }
}
