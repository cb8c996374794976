package dev.wetwell.hal.rig;

import com.ghgande.j2mod.modbus.msg.ExceptionResponse;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import dev.wetwell.hal.modbus.ModbusFrame;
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
import org.jspecify.annotations.Nullable;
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
  private final Thread acceptor;

  private RigPort(ServerSocket listener, boolean rtu, Map<Integer, RigModule> units) {
    this.listener = listener;
    this.rtu = rtu;
    this.units = units;
    acceptor = daemon(this::acceptClients, "rig-" + listener.getLocalPort());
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
    try {
      acceptor.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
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
    daemon(() -> serve(client), "rig-" + number() + "-client").start();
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
    ModbusResponse response = answer(request);
    return response == null
        ? new byte[0]
        : ModbusFrame.of(request.transaction(), request.unit(), response).tcpBytes();
  }

  private @Nullable ModbusResponse answer(ModbusFrame request) throws IOException {
    RigModule module = units.get(request.unit());
    if (module == null && units.size() == 1 && (request.unit() == 0 || request.unit() == 255)) {
      // Many PLCs address a module that is not a gateway in this way.
      module = units.values().iterator().next();
    }
    return module == null
        ? new ExceptionResponse(request.function(), GATEWAY_TARGET_SILENT)
        : module.answer(request);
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

  private static Thread daemon(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
