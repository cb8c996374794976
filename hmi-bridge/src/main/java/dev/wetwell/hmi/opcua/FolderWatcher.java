package dev.wetwell.hmi.opcua;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.telemetry.OpcUaSettings.Security;
import dev.wetwell.hmi.account.Accounts;
import dev.wetwell.hmi.certificate.ActiveCertificate;
import dev.wetwell.hmi.certificate.CertificateFolder;
import dev.wetwell.hmi.certificate.KnownClients;
import dev.wetwell.hmi.opcua.access.ClientSessions;
import dev.wetwell.hmi.station.ServedStation;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Set;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the data folder for the server: its certificate, the trusted ones, and the accounts. */
final class FolderWatcher implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(FolderWatcher.class);
  private static final long EVERY_MS = 500;

  final ActiveCertificate own;
  final KnownClients clients;
  final ClientSessions visitors;
  private final Accounts accounts;
  private final boolean isOpenBench;
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(
          1, ServerListener.threads("watch"), new ThreadPoolExecutor.DiscardPolicy());
  private boolean failedBefore;

  FolderWatcher(OpcUaSettings settings, ServedStation station) {
    Path dataDir = station.dataDir();
    CertificateFolder folder = dataDir == null ? null : new CertificateFolder(dataDir);
    own =
        new ActiveCertificate(
            folder,
            settings,
            station.view().stationId(),
            station.systemFaults(),
            station.journal(),
            InstantSource.system());
    clients = new KnownClients(folder, station.journal(), thread);
    accounts = station.accounts();
    visitors = new ClientSessions(accounts, clients);
    isOpenBench = settings.anybodyMayRead() && settings.security().equals(Set.of(Security.NONE));
  }

  /** A bench with no security and no account has no use for a key, and is spared making one. */
  void provideCertificate() {
    if (!isOpenBench || own.get().isPresent() || !accounts.isEmpty()) {
      own.provide();
    }
  }

  /** So that a key is made while Milo loads. */
  void prepare() {
    thread.execute(this::provideCertificate);
  }

  void keep(OpcUaServer server) {
    var unused =
        thread.scheduleWithFixedDelay(() -> look(server), 0, EVERY_MS, TimeUnit.MILLISECONDS);
  }

  private void look(OpcUaServer server) {
    try {
      clients.follow();
      visitors.sweep(server);
      provideCertificate();
    } catch (RuntimeException e) {
      // An exception would end the watch for good.
      if (!failedBefore) {
        LOG.error("The OPC UA server could not follow its data folder", e);
      }
      failedBefore = true;
    }
  }

  /** Waits for a file that is being written. */
  @Override
  public void close() {
    thread.shutdown();
    try {
      thread.awaitTermination(2, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
