package dev.wetwell.deploy.web;

import static dev.wetwell.deploy.testing.ServedStationBench.PASSWORD;
import static dev.wetwell.deploy.testing.ServedStationBench.soon;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.testing.Child;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.deploy.testing.WebClient.Reply;
import dev.wetwell.deploy.testing.WebStream;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.hmi.account.Account;
import dev.wetwell.hmi.account.AccountFile;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Accounts and backups over HTTP. New passwords are hashed at their real cost. */
@Timeout(120)
class AdminApiIT {
  private static final String SECRET = "a HUSH of words";
  private static final String BACKUP = "/api/v1/backup";
  private static final String OWN = "/api/v1/password";
  private static final String ACCOUNTS = "/api/v1/accounts";

  @TempDir Path home;
  private ServedStationBench bench;
  private WebClient web;
  private DataFolder folder;

  @BeforeEach
  void start() throws Exception {
    bench = new ServedStationBench(StationBuilder.duplex(), home);
    web = new WebClient(bench.served, true, List.of());
    folder = new DataFolder(bench.dataDir);
  }

  @AfterEach
  void stop() throws IOException {
    web.close();
    bench.close();
  }

  @Test
  void onlyAnEngineerOnThisSiteGetsAnyOfIt() {
    for (String path : List.of("/add", "/role", "/password", "/remove")) {
      assertOnlyForAnEngineer(ACCOUNTS + path);
    }
    assertOnlyForAnEngineer(BACKUP);
    web.post(null, OWN, own(PASSWORD, SECRET)).error(401);
    web.post(Role.VIEWER, OWN, own(PASSWORD, SECRET), "Sec-Fetch-Site", "cross-site").error(403);
    web.get(Role.ENGINEER, BACKUP).error(405);
    String versions = "/api/v1/station-file/versions";
    for (String path : List.of(ACCOUNTS, versions, versions + "/1")) {
      web.get(null, path).error(401);
      web.get(Role.OPERATOR, path).error(403);
    }
    web.get(Role.ENGINEER, versions + "/7").error(404);
    web.get(Role.ENGINEER, versions + "/lock").error(400);
    bench.awaitEvent("operator: refused a backup");
  }

  @Test
  void theLastEngineerStaysEvenIfTwoRemoveEachOtherAtOnce() throws Exception {
    String only = "only engineer";
    assertTrue(change("/remove", "{'name': 'Engineer'}").error(409).contains(only));
    assertTrue(change("/role", "{'name': 'engineer', 'role': 'viewer'}").error(409).contains(only));
    change("/role", "{'name': 'operator', 'role': 'engineer'}").ok();
    bench.awaitEvent("engineer: changed the role of operator from operator to engineer");

    CompletableFuture<Reply> other =
        CompletableFuture.supplyAsync(
            () -> web.post(Role.OPERATOR, ACCOUNTS + "/remove", "{\"name\": \"engineer\"}"));
    change("/remove", "{'name': 'operator'}");
    other.join();
    assertEquals(1, accounts().stream().filter(each -> each.role() == Role.ENGINEER).count());
  }

  @Test
  void thePageAndTheCommandLineLoseNoChangeOfEachOther() throws Exception {
    try (Child shell =
        Child.wetwell(
            "user",
            "add",
            "scada",
            "--role=viewer",
            "--password-stdin",
            "--data-dir=" + bench.dataDir)) {
      shell.type(SECRET);
      String role = "viewer";
      do {
        role = role.equals("viewer") ? "operator" : "viewer";
        change("/role", "{'name': 'viewer', 'role': '" + role + "'}").ok();
      } while (shell.handle().isAlive());
      assertEquals(0, shell.awaitExit());
      assertEquals(role, new AccountFile(bench.dataDir).get("viewer").role().key());
    }
    assertTrue(web.get(Role.ENGINEER, ACCOUNTS).text().contains("scada"));
  }

  @Test
  void aChangedAccountLosesItsSessionsStreamsAndOldPassword() throws Exception {
    String unused = logIn("operator", PASSWORD);
    try (WebStream stream = web.stream(Role.OPERATOR)) {
      stream.await("points", all -> true);
      change("/role", "{'name': 'operator', 'role': 'viewer'}").ok();
      stream.awaitEnd();
    }
    change("/role", "{'name': 'operator', 'role': 'operator'}").ok();
    assertEquals("null", who(unused));

    change("/password", "{'name': 'operator', 'password': '" + SECRET + "'}").ok();
    web.get(Role.OPERATOR, "/api/v1/session").error(401);
    String cookie = logIn("operator", SECRET);
    change("/remove", "{'name': 'operator'}").ok();
    assertEquals("null", who(cookie));
    bench.awaitEvent("engineer: removed the account operator");
    assertFalse(journal().contains("HUSH"));
  }

  @Test
  void aViewerWhoChangesTheirPasswordStaysLoggedInThereAlone() {
    String here = logIn("viewer", PASSWORD);
    String elsewhere = logIn("viewer", PASSWORD);
    Reply changed = web.post(null, OWN, own(PASSWORD, SECRET), "Cookie", here);
    changed.ok();
    assertEquals("\"viewer\"", who(cookieOf(changed)));
    assertEquals("null", who(here));
    assertEquals("null", who(elsewhere));
    web.get(Role.VIEWER, "/api/v1/session").error(401);
    bench.awaitEvent("viewer: changed their own password");
  }

  @Test
  void guessesAtThePresentPasswordAreSlowedAsLoginsAre() {
    String cookie = logIn("viewer", PASSWORD);
    Reply reply = web.post(null, OWN, own("HUSH", SECRET), "Cookie", cookie);
    assertEquals("The present password is wrong", reply.error(403));
    for (int guess = 0; guess < 10 && reply.status() == 403; guess++) {
      reply = web.post(null, OWN, own("HUSH", SECRET), "Cookie", cookie);
    }
    reply.error(429);
    assertFalse(reply.header("Retry-After").isEmpty());
    assertEquals("\"viewer\"", who(cookie));
    assertFalse(journal().contains("HUSH"));
  }

  @Test
  void noRefusalRepeatsWhatWasTyped() throws Exception {
    List<Account> before = accounts();
    for (String body :
        List.of(
            "{'name': 'a HUSH', 'role': 'viewer', 'password': 'x'}",
            "{'name': 'anonymous', 'role': 'viewer', 'password': 'HUSH'}",
            "{'name': 'a', 'role': 'HUSH', 'password': 'x'}",
            "{'name': 'a', 'role': 'viewer', 'password': ['HUSH']}",
            "{'name': 'a', 'role': 'viewer', 'password': 'x', 'HUSH'}",
            "{'name': 'a', 'role': 'viewer', 'password': 'HUSH\\n'}",
            "{'name': 'a', 'role': 'viewer', 'password': '" + "HUSH".repeat(19) + "'}",
            "{'name': 'a', 'role': 'viewer', 'password': ' '}",
            "{'name': 'Viewer', 'role': 'viewer', 'password': 'HUSH'}",
            "{'HUSH': 1}")) {
      assertFalse(change("/add", body).error(400).contains("HUSH"), body);
    }
    change("/password", "{'name': 'Engineer', 'password': 'HUSH'}").error(400);
    change("/remove", "{'name': 'HUSH'}").error(400);
    bench.awaitEvent("refused the removal of an account");
    assertFalse(journal().contains("HUSH"));
    assertFalse(web.get(Role.ENGINEER, ACCOUNTS).text().contains("$2y$"));
    assertEquals(before, accounts());
  }

  @Test
  void oneBackupRunsAtATimeAndOneThatIsCutShortIsNoFile() throws Exception {
    byte[] unpackable = new byte[24 << 20];
    new Random(1).nextBytes(unpackable);
    Files.write(bench.dataDir.resolve("large"), unpackable);
    String cookie = logIn("engineer", PASSWORD);
    Path part = home.resolve("part.zip");
    try (InputStream body = backup(cookie).body();
        OutputStream saved = Files.newOutputStream(part)) {
      assertTrue(web.post(Role.ENGINEER, BACKUP, "").error(409).contains("under way"));
      web.post(null, "/api/v1/logout", "", "Cookie", cookie).ok();
      assertThrows(IOException.class, () -> body.transferTo(saved));
    }
    bench.awaitEvent("engineer: the backup was cut short");
    soon().until(() -> Files.notExists(folder.backupWork()));
    assertEquals(
        2, Cli.run("restore", part.toString(), "--data-dir=" + home.resolve("spare")).status());
  }

  @Test
  void anIncompleteBackupSaysSoInItsNameAndTheJournal() throws Exception {
    Files.createSymbolicLink(bench.dataDir.resolve("a link"), home);
    HttpResponse<InputStream> answer = backup(logIn("engineer", PASSWORD));
    try (InputStream body = answer.body()) {
      body.transferTo(OutputStream.nullOutputStream());
    }
    String leftOut = answer.headers().firstValue("Wetwell-Left-Out").orElseThrow();
    assertTrue(URLDecoder.decode(leftOut, StandardCharsets.UTF_8).contains("it is a link"));
    assertTrue(bench.awaitEvent("-incomplete.zip was sent").text().contains("it is a link"));
  }

  private void assertOnlyForAnEngineer(String path) {
    web.post(null, path, "{}").error(401);
    web.post(Role.OPERATOR, path, "{}").error(403);
    assertEquals(
        "another site's page sent this request",
        web.post(Role.ENGINEER, path, "{}", "Origin", "https://example.org").error(403));
  }

  private HttpResponse<InputStream> backup(String cookie) throws Exception {
    // Until then the history may be a file without tables.
    soon().until(() -> web.get(Role.VIEWER, "/api/v1/journal").text().contains("started"));
    HttpResponse<InputStream> answer =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .build()
            .send(
                HttpRequest.newBuilder(URI.create(web.service.address() + BACKUP))
                    .header("Cookie", cookie)
                    .POST(HttpRequest.BodyPublishers.noBody())
                    .build(),
                HttpResponse.BodyHandlers.ofInputStream());
    assertEquals(200, answer.statusCode());
    return answer;
  }

  private Reply change(String path, String json) {
    return web.post(Role.ENGINEER, ACCOUNTS + path, json.replace('\'', '"'));
  }

  private static String own(String present, String next) {
    return "{\"password\": \"%s\", \"new_password\": \"%s\"}".formatted(present, next);
  }

  private String logIn(String name, String password) {
    String body = "{\"name\": \"%s\", \"password\": \"%s\"}".formatted(name, password);
    Reply reply = web.post(null, "/api/v1/login", body);
    reply.ok();
    return cookieOf(reply);
  }

  private static String cookieOf(Reply reply) {
    return reply.header("Set-Cookie").replaceFirst(";.*", "");
  }

  private String who(String cookie) {
    return web.get(null, "/api/v1/session", "Cookie", cookie).ok().get("name").toString();
  }

  private List<Account> accounts() throws Exception {
    return new AccountFile(bench.dataDir).read();
  }

  private String journal() {
    return bench.served.events().from(0).stream()
        .map(Object::toString)
        .collect(Collectors.joining("\n"));
  }
}
