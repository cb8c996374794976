package dev.wetwell.historian.replay;

import dev.wetwell.controller.cause.FloodAccount;
import dev.wetwell.controller.cause.FloodFacts;
import dev.wetwell.controller.cause.LikelyCause;
import dev.wetwell.historian.incident.IncidentRecord;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record's account of cause and effect, which is the same on the page and at the command line.
 *
 * @param cause null, like its kind, where the water did not get high
 * @param caveats how far it can be relied on
 */
public record Review(
    String outcome,
    @Nullable String cause,
    LikelyCause.@Nullable Kind causeKind,
    List<FloodAccount.Sentence> sentences,
    List<String> caveats) {

  public static Review of(IncidentRecord record) {
    RecordedFacts facts = new RecordedFacts();
    Reenactment play = new Reenactment(record.header(), facts);
    play.play(record);
    return of(facts, play);
  }

  static Review of(RecordedFacts gathered, Reenactment play) {
    List<String> caveats = new ArrayList<>(play.caveats());
    if (gathered.isFull()) {
      caveats.add("So much happened that the account takes the record to end sooner than it does.");
    }
    FloodFacts facts = gathered.finish();
    if (facts == null) {
      return new Review("No account can be given of this record.", null, null, List.of(), caveats);
    }
    FloodAccount account = new FloodAccount(facts);
    return new Review(
        account.outcome(),
        account.cause().map(LikelyCause::text).orElse(null),
        account.cause().map(LikelyCause::kind).orElse(null),
        account.sentences(),
        caveats);
  }
}
