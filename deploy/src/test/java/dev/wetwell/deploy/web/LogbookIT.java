package dev.wetwell.deploy.web;

import static dev.wetwell.scenarios.trial.StationBuilder.duplex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.hmi.account.Role;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Notes and tasks over HTTP. */
class LogbookIT {
  @TempDir Path home;

  private static WebClient.Reply give(WebClient web, Map<String, ?> command) {
    return web.post(Role.OPERATOR, "/api/v1/commands", new Gson().toJson(command));
  }

  @Test
  void aLongNoteIsKeptWholeAndNoLineOfItIsAFormula() throws Exception {
    try (ServedStationBench bench = new ServedStationBench(duplex(), home);
        WebClient web = new WebClient(bench)) {
      String longest = "Ω".repeat(3000);
      give(web, Map.of("command", "add_note", "text", longest)).ok();
      give(web, Map.of("command", "add_note", "text", "=1+1\r\n=2+2, \"said\"\u001b")).ok();
      for (Object wrong : List.of(longest + "!", " \n ", "\u0000", 7)) {
        assertEquals(400, give(web, Map.of("command", "add_note", "text", wrong)).status());
      }

      String csv = web.get(Role.VIEWER, "/api/v1/journal.csv?kinds=note").text();
      assertTrue(csv.contains("operator: " + longest), csv);
      assertTrue(csv.contains("\"operator: =1+1\n'=2+2, \"\"said\"\"\""), csv);
    }
  }

  @Test
  void aWrongTaskIsRefusedInWordsAndNoTitleIsShownWithoutALogin() throws Exception {
    try (ServedStationBench bench = new ServedStationBench(duplex(), home);
        WebClient web = new WebClient(bench.served, true, List.of())) {
      Map.<String, Object>of("days", 1.5, "starts", -1, "run_hours", "9", "date", "2027-02-30")
          .forEach(
              (name, value) -> {
                WebClient.Reply reply =
                    give(web, Map.of("command", "add_task", "title", "Oil", name, value));
                assertEquals(400, reply.status());
                assertTrue(reply.text().contains(name + ": found"), reply.text());
              });
      give(web, Map.of("command", "add_task", "title", "Ring the lab", "date", "2020-01-01")).ok();
      bench.awaitPoint("alarms/service_due/active", true);

      for (String path : List.of("tasks", "journal?kinds=alarm", "trends/alarms?seconds=600")) {
        ServedStationBench.soon()
            .until(() -> web.get(Role.VIEWER, "/api/v1/" + path).text().contains("the lab"));
        assertFalse(web.get(null, "/api/v1/" + path).text().contains("the lab"), path);
      }
    }
  }
}
