package dev.wetwell.hmi.web.server;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.event.Event;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.hmi.account.Account;
import dev.wetwell.hmi.account.AccountChanges;
import dev.wetwell.hmi.account.AccountConflict;
import dev.wetwell.hmi.account.Accounts;
import dev.wetwell.hmi.account.Login;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.CommandGate;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/**
 * Lists and changes the accounts. These are routes and not commands, so that no other protocol
 * carries a password. The gate judges each caller, and journals each change and refusal.
 */
public final class AccountRoutes {
  private static final String NAME = "name";
  private static final String ROLE = "role";
  private static final String PASSWORD = "password";
  private static final String NEW_PASSWORD = "new_password";

  private final Accounts accounts;
  private final AccountChanges changes;
  private final CommandGate gate;

  record Listed(String name, Role role) {}

  record AccountsAnswer(List<Listed> accounts) {}

  /** Returns what it did, for the journal and the answer. */
  private interface Change {
    String make(Context ctx) throws BadInput, Refusal, IOException;
  }

  private AccountRoutes(Accounts accounts, CommandGate gate) {
    this.accounts = accounts;
    this.gate = gate;
    changes = new AccountChanges(accounts, Worker::nowMs);
  }

  public static List<Route> of(Accounts accounts, CommandGate gate) {
    AccountRoutes to = new AccountRoutes(accounts, gate);
    return List.of(
        new Route(HandlerType.GET, "/api/v1/accounts", Role.ENGINEER, to::list),
        to.route("accounts/add", Role.ENGINEER, "a new account", to::add),
        to.route("accounts/role", Role.ENGINEER, "a change of role", to::setRole),
        to.route("accounts/password", Role.ENGINEER, "a new password", to::setPassword),
        to.route("accounts/remove", Role.ENGINEER, "the removal of an account", to::remove),
        to.route("password", Role.VIEWER, "a new password", to::setOwnPassword));
  }

  private void list(Context ctx) {
    Exchange.json(
        ctx,
        new AccountsAnswer(
            accounts.all().stream()
                .map(account -> new Listed(account.name(), account.role()))
                .sorted(Comparator.comparing(Listed::name, String.CASE_INSENSITIVE_ORDER))
                .toList()));
  }

  private String add(Context ctx) throws BadInput, IOException {
    JsonObject body = body(ctx, NAME, ROLE, PASSWORD);
    return "added the account " + changes.add(name(body), role(body), text(body, PASSWORD));
  }

  private String setRole(Context ctx) throws BadInput, IOException {
    JsonObject body = body(ctx, NAME, ROLE);
    Role role = role(body);
    Account was = changes.setRole(name(body), role);
    Authenticator.of(ctx).endSessions(was.name());
    return was.role() == role
        ? "left the role of %s as %s".formatted(was.name(), role.key())
        : "changed the role of %s from %s to %s"
            .formatted(was.name(), was.role().key(), role.key());
  }

  private String setPassword(Context ctx) throws BadInput, IOException {
    JsonObject body = body(ctx, NAME, PASSWORD);
    if (name(body).equalsIgnoreCase(Exchange.caller(ctx).who())) {
      throw new BadInput("Your own password is changed only with the present one");
    }
    return "set a new password for " + changes.setPassword(name(body), text(body, PASSWORD)).name();
  }

  private String remove(Context ctx) throws BadInput, IOException {
    return "removed the account " + changes.remove(name(body(ctx, NAME)));
  }

  private String setOwnPassword(Context ctx) throws BadInput, Refusal, IOException {
    JsonObject body = body(ctx, PASSWORD, NEW_PASSWORD);
    long waitMs = changes.ownWaitMs(Exchange.caller(ctx).who());
    if (waitMs > 0) {
      throw Authenticator.tooMany(ctx, waitMs);
    }
    Authenticator logins = Authenticator.of(ctx);
    Login login = logins.reconfirm(ctx, text(body, PASSWORD));
    if (login instanceof Login.Throttled throttled) {
      throw Authenticator.tooMany(ctx, throttled.waitMs());
    }
    if (!(login instanceof Login.Granted granted)) {
      // Not 401, which would say that the session has ended.
      throw new Refusal(403, "The present password is wrong");
    }
    logins.renewSession(ctx, changes.setOwnPassword(granted.account(), text(body, NEW_PASSWORD)));
    return "changed their own password";
  }

  private Route route(String path, Role needed, String what, Change change) {
    return Route.open(
        HandlerType.POST,
        "/api/v1/" + path,
        ctx -> {
          AtomicReference<Refusal> withItsOwnStatus = new AtomicReference<>();
          CommandGate.Job job =
              () -> {
                try {
                  return new CommandResult(Outcome.DONE, change.make(ctx));
                } catch (Refusal e) {
                  withItsOwnStatus.set(e);
                  return new CommandResult(Outcome.REFUSED, String.valueOf(e.getMessage()));
                } catch (AccountConflict e) {
                  return new CommandResult(Outcome.REFUSED, String.valueOf(e.getMessage()));
                } catch (IOException e) {
                  return new CommandResult(
                      Outcome.REFUSED, "The accounts cannot be saved: " + e.getMessage());
                }
              };
          CommandResult result =
              gate.carryOutJob(Exchange.caller(ctx), needed, what, Event.Kind.SETTING, job);
          Refusal refusal = withItsOwnStatus.get();
          if (refusal != null) {
            throw refusal;
          }
          Exchange.reply(ctx, result);
        });
  }

  /** A refusal says nothing of what was found, since any part of it may be a password. */
  private static JsonObject body(Context ctx, String... keys) throws BadInput {
    BadInput wrong =
        new BadInput(
            "The body must be a JSON object with these keys alone, each as text: "
                + String.join(", ", keys));
    try {
      JsonObject body = Exchange.body(ctx);
      if (!body.keySet().equals(Set.of(keys))
          || !body.asMap().values().stream()
              .allMatch(value -> value instanceof JsonPrimitive text && text.isString())) {
        throw wrong;
      }
      return body;
    } catch (Refusal notJson) {
      throw wrong;
    }
  }

  private static String text(JsonObject body, String key) {
    return body.get(key).getAsString();
  }

  /** A phone's keyboard puts a space after a word that it has completed. */
  private static String name(JsonObject body) {
    return text(body, NAME).strip();
  }

  private static Role role(JsonObject body) throws BadInput {
    List<String> keys = Stream.of(Role.values()).map(Role::key).toList();
    return Stream.of(Role.values())
        .filter(role -> role.key().equalsIgnoreCase(text(body, ROLE).strip()))
        .findFirst()
        .orElseThrow(() -> new BadInput("The role must be " + Words.either(keys)));
  }
}
