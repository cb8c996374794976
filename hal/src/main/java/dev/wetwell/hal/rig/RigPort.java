package dev.wetwell.hal.rig;

import dev.wetwell.foundation.modbus.ModbusFrame;
import dev.wetwell.foundation.thread.Worker;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One listening port and the units behind it. When it is full, a new client takes the place of the
 * one that has been idle longest, so abandoned connections cannot make it deaf.
 */
final class RigPort {
  static final int MAX_CLIENTS = 32;

  private static final Logger LOG = LoggerFactory.getLogger(RigPort.class);
  private static final int GATEWAY_TARGET_SILENT = 11;

  private final ServerSocket listener;
  private final boolean rtu;
  private final Map<Integer, RigModule> units;
  private final Map<Socket, Long> lastHeardNanos = new ConcurrentHashMap<>();
  private final Worker acceptor;

  private RigPort(ServerSocket listener, boolean rtu, Map<Integer, RigModule> units) {
    this.listener = listener;
    this.rtu = rtu;
    this.units = units;
    acceptor = new Worker("rig-" + listener.getLocalPort(), self -> acceptClients());
  }

  static RigPort open(InetSocketAddress address, boolean rtu, Map<Integer, RigModule> units)
      throws IOException {
    ServerSocket listener = new ServerSocket();
    try {
      listener.setReuseAddress(true);
      listener.bind(address);
    } catch (IOException e) {
      listener.close();
      throw e;
    }
    RigPort port = new RigPort(listener, rtu, units);
    port.acceptor.start();
    return port;
  }

  int number() {
    return listener.getLocalPort();
  }

  /** The port is free again when this returns. */
  void close() {
    closeQuietly(listener);
    acceptor.join(Long.MAX_VALUE);
  }

  private void acceptClients() {
    while (!listener.isClosed()) {
      try {
        admit(listener.accept());
      } catch (IOException e) {
        LOG.debug("Port {} took no connection: {}", number(), e.getMessage());
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
      }
    }
    lastHeardNanos.keySet().forEach(this::drop);
  }

  private void admit(Socket client) {
    if (lastHeardNanos.size() >= MAX_CLIENTS) {
      lastHeardNanos.entrySet().stream()
          .min(Map.Entry.comparingByValue())
          .ifPresent(idlest -> drop(idlest.getKey()));
    }
    lastHeardNanos.put(client, System.nanoTime());
    new Worker("rig-" + number() + "-client", self -> serve(client)).start();
  }

  private void serve(Socket client) {
    try {
      client.setTcpNoDelay(true);
      DataInputStream in = new DataInputStream(new BufferedInputStream(client.getInputStream()));
      RtuResponder responder = new RtuResponder(units);
      while (!client.isClosed()) {
        byte[] reply = rtu ? responder.hear(in.readByte()) : reply(ModbusFrame.readTcp(in));
        lastHeardNanos.replace(client, System.nanoTime());
        client.getOutputStream().write(reply);
      }
    } catch (IOException e) {
      LOG.debug("A client left port {}: {}", number(), e.getMessage());
    } finally {
      drop(client);
    }
  }

  private byte[] reply(ModbusFrame request) throws IOException {
    RigModule module = units.get(request.unit());
    if (module == null && units.size() == 1 && (request.unit() == 0 || request.unit() == 255)) {
      // Many PLCs address a module that is not a gateway in this way.
      module = units.values().iterator().next();
    }
    ModbusFrame reply =
        module == null ? request.refusal(GATEWAY_TARGET_SILENT) : module.answer(request);
    return reply == null ? new byte[0] : reply.tcpBytes();
  }

  private void drop(Socket client) {
    lastHeardNanos.remove(client);
    closeQuietly(client);
  }

  private static void closeQuietly(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      LOG.debug("A socket did not close cleanly: {}", e.getMessage());
    }
  }
}
