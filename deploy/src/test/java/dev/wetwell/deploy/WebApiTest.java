package dev.wetwell.deploy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.trial.Draft;
import dev.wetwell.hmi.account.Role;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class WebApiTest {
  @Test
  void anOperatorLogsInAndSeesACommandTakeEffect(@TempDir Path home) throws Exception {
    try (ServedBench bench = new ServedBench(Draft.duplex(), home);
        WebClient web = new WebClient(bench)) {
      web.get(null, "/api/v1/points").error(401);
      assertTrue(web.get(null, "/vendor/uPlot.esm.js").text().contains("uPlot"));
      web.get(Role.VIEWER, "/api/v1/points/well/level").ok();
      web.get(null, "/api/v1/nothing").error(404);
      String cookie =
          web.post(
                  null,
                  "/api/v1/login",
                  "{\"name\": \"operator\", \"password\": \"" + ServedBench.PASSWORD + "\"}")
              .header("Set-Cookie")
              .split(";", -1)[0];
      try (WebStream stream = web.stream(null, "Cookie", cookie)) {
        assertEquals(
            bench.served.view().points().size(), stream.await("points", all -> true).size());
        web.post(
                null,
                "/api/v1/commands",
                "{\"command\": \"set_mode\", \"pump\": \"P1\", \"mode\": \"off\"}",
                "Cookie",
                cookie)
            .ok();
        stream.await("points", changed -> changed.has("pumps/P1/mode"));
        web.post(null, "/api/v1/logout", "", "Cookie", cookie).ok();
        stream.awaitEnd();
      }
    }
  }
}
