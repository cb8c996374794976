package dev.wetwell.hmi.opcua;

import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.ServiceSets;
import org.eclipse.milo.opcua.sdk.server.servicesets.DiscoveryServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.SessionServiceSet;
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
final class DialledAddress implements ServiceSets {
  @Override
  public DiscoveryServiceSet createDiscoveryServiceSet(OpcUaServer server) {
    return new DefaultDiscoveryServiceSet(server) {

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
                .map(each -> at(context.getEndpointUrl(), each))
                .toArray(ApplicationDescription[]::new));
      }
    };
  }

  /** Strict clients compare the endpoints of a new session with those that they discovered. */
  @Override
  public SessionServiceSet createSessionServiceSet(OpcUaServer server) {
    return new DefaultSessionServiceSet(server) {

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
    };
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
