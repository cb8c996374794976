package dev.wetwell.hmi.opcua;

import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultDiscoveryServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultSessionServiceSet;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.FindServersRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.FindServersResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsResponse;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * Advertises to each client the address that it dialled. Clients connect to what is advertised, and
 * that address is the only one known to work for them; it also spares us any name lookup.
 */
final class DialledAddress {
  private DialledAddress() {}

  static final class Discovery extends DefaultDiscoveryServiceSet {
    Discovery(OpcUaServer server) {
      super(server);
    }

    @Override
    public GetEndpointsResponse onGetEndpoints(
        ServiceRequestContext context, GetEndpointsRequest request) {
      GetEndpointsResponse response = super.onGetEndpoints(context, request);
      return new GetEndpointsResponse(
          response.getResponseHeader(), at(context.getEndpointUrl(), response.getEndpoints()));
    }

    @Override
    public FindServersResponse onFindServers(
        ServiceRequestContext context, FindServersRequest request) {
      FindServersResponse response = super.onFindServers(context, request);
      return new FindServersResponse(
          response.getResponseHeader(),
          Stream.ofNullable(response.getServers())
              .flatMap(Arrays::stream)
              .map(server -> at(context.getEndpointUrl(), server))
              .toArray(ApplicationDescription[]::new));
    }
  }

  /** Strict clients hold the endpoints of a new session against those that they discovered. */
  static final class Sessions extends DefaultSessionServiceSet {
    Sessions(OpcUaServer server) {
      super(server);
    }

    @Override
    public CreateSessionResponse onCreateSession(
        ServiceRequestContext context, CreateSessionRequest request) throws UaException {
      CreateSessionResponse response = super.onCreateSession(context, request);
      return new CreateSessionResponse(
          response.getResponseHeader(),
          response.getSessionId(),
          response.getAuthenticationToken(),
          response.getRevisedSessionTimeout(),
          response.getServerNonce(),
          response.getServerCertificate(),
          at(context.getEndpointUrl(), response.getServerEndpoints()),
          response.getServerSoftwareCertificates(),
          response.getServerSignature(),
          response.getMaxRequestMessageSize());
    }
  }

  private static EndpointDescription[] at(String url, EndpointDescription @Nullable [] endpoints) {
    return Stream.ofNullable(endpoints)
        .flatMap(Arrays::stream)
        .map(
            endpoint ->
                new EndpointDescription(
                    url,
                    at(url, endpoint.getServer()),
                    endpoint.getServerCertificate(),
                    endpoint.getSecurityMode(),
                    endpoint.getSecurityPolicyUri(),
                    endpoint.getUserIdentityTokens(),
                    endpoint.getTransportProfileUri(),
                    endpoint.getSecurityLevel()))
        .distinct()
        .toArray(EndpointDescription[]::new);
  }

  private static ApplicationDescription at(String url, ApplicationDescription server) {
    return new ApplicationDescription(
        server.getApplicationUri(),
        server.getProductUri(),
        server.getApplicationName(),
        server.getApplicationType(),
        server.getGatewayServerUri(),
        server.getDiscoveryProfileUri(),
        new String[] {url});
  }
}
