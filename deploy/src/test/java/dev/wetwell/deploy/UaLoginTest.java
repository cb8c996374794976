package dev.wetwell.deploy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.wetwell.deploy.trial.Draft;
import dev.wetwell.hmi.account.Role;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UaLoginTest {
  @Test
  void aPasswordOpensASessionWithoutSecurity(@TempDir Path home) throws Exception {
    try (ServedBench bench = new ServedBench(Draft.duplex(), home);
        UaClient ua = new UaClient(bench)) {
      for (OpcUaClient client : List.of(ua.as(Role.OPERATOR), ua.anonymous())) {
        DataValue read =
            client.readValue(0, TimestampsToReturn.Both, UaClient.node("pumps/P1/available"));
        assertEquals(true, read.value().value());
      }
      bench.awaitEvent("operator: logged in");
      UaException refusal =
          assertThrows(
              UaException.class, () -> ua.connect(new UsernameProvider("operator", "wrong")));
      assertEquals(StatusCodes.Bad_UserAccessDenied, refusal.getStatusCode().value());
    }
  }
}
