package dev.wetwell.hmi.certificate;

import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Whom a running station trusts, as its folder has it, and the strangers that it turns away. */
public final class KnownClients {
  private static final long TELL_AGAIN_NS = TimeUnit.HOURS.toNanos(1);

  /** After a first folderful, strangers wear the disk no faster than this. */
  private static final long ONE_MORE_EVERY_NS = TimeUnit.SECONDS.toNanos(10);

  private final @Nullable CertificateFolder folder;
  private final Consumer<Note> journal;
  private final Executor disk;
  private final Map<String, Long> toldAtNs = new HashMap<>();
  private long fullAtNs = System.nanoTime();
  private @Nullable Object stamp;
  private volatile TrustList trusted = new TrustList(List.of());

  /** Without a folder, no client is trusted. */
  public KnownClients(@Nullable CertificateFolder folder, Consumer<Note> journal, Executor disk) {
    this.folder = folder;
    this.journal = journal;
    this.disk = disk;
  }

  /** As of the last {@link #follow}. */
  public boolean trusts(List<X509Certificate> chain) {
    return trusted.accepts(chain);
  }

  /** For a client that knocks. A stranger's certificate is kept, for a person to decide on. */
  public boolean admits(List<X509Certificate> chain) {
    if (trusts(chain)) {
      return true;
    }
    // It may have been trusted a moment ago.
    follow();
    if (trusts(chain)) {
      return true;
    }
    if (isNews(Certificates.fingerprint(chain.get(0)))) {
      disk.execute(() -> refuse(chain.get(0)));
    }
    return false;
  }

  public synchronized void follow() {
    if (folder == null) {
      return;
    }
    Object seen = folder.trusted().stamp();
    if (seen.equals(stamp)) {
      return;
    }
    TrustList before = trusted;
    try {
      trusted = new TrustList(folder.trusted().read(problem -> tell("passed over " + problem)));
    } catch (IOException e) {
      trusted = new TrustList(List.of());
      tell("no OPC UA client is trusted: " + e.getMessage());
    }
    if (stamp != null) {
      tellAllBut(trusted, before, "is now trusted");
      tellAllBut(before, trusted, "is no longer trusted");
    }
    stamp = seen;
    toldAtNs.clear();
  }

  private synchronized boolean isNews(String fingerprint) {
    long nowNs = System.nanoTime();
    toldAtNs.values().removeIf(thenNs -> nowNs - thenNs > TELL_AGAIN_NS);
    long owedNs = Math.max(0, fullAtNs - nowNs);
    if (toldAtNs.containsKey(fingerprint)
        || owedNs > 2 * CertificateFolder.MAX_REFUSED * ONE_MORE_EVERY_NS) {
      return false;
    }
    fullAtNs = nowNs + owedNs + ONE_MORE_EVERY_NS;
    toldAtNs.put(fingerprint, nowNs);
    return true;
  }

  private void refuse(X509Certificate stranger) {
    String who = Certificates.subject(stranger);
    journal.accept(
        new Note(
            "station",
            Event.Kind.LOGIN,
            "refused the OPC UA client " + who + ": " + keep(stranger),
            new Event.Audit("an unknown client", "OPC UA", false)));
  }

  /** Returns what to do about it. */
  private String keep(X509Certificate stranger) {
    if (!Certificates.hasFitKey(stranger)) {
      return Certificates.unfitKey(stranger);
    }
    if (folder == null) {
      return "no certificate can be trusted without --data-dir";
    }
    try {
      folder.refuse(stranger);
      return "its certificate is not trusted. If it is yours, run: "
          + folder.command("trust " + Certificates.fingerprint(stranger));
    } catch (IOException e) {
      return "its certificate is not trusted, and " + e.getMessage();
    }
  }

  private void tellAllBut(TrustList these, TrustList those, String what) {
    for (X509Certificate each : these.certificates()) {
      if (!those.certificates().contains(each)) {
        tell(
            "the certificate %s (%s) %s"
                .formatted(Certificates.subject(each), Certificates.fingerprint(each), what));
      }
    }
  }

  private void tell(String text) {
    journal.accept(new Note("station", Event.Kind.SETTING, text, null));
  }
}
