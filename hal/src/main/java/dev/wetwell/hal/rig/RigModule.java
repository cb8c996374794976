package dev.wetwell.hal.rig;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import dev.wetwell.config.wiring.ModbusDevice;
import dev.wetwell.config.wiring.ModbusDevice.InputWire;
import dev.wetwell.config.wiring.ModbusDevice.OutputWire;
import dev.wetwell.config.wiring.ModbusDevice.Word;
import dev.wetwell.config.wiring.Watchdog;
import dev.wetwell.config.wiring.WordCoding;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.foundation.modbus.ModbusFrame;
import dev.wetwell.hal.modbus.FrameCodec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One unit. A request sees its tables, or changes them, all at one moment. */
final class RigModule {
  private final List<ModbusDevice> devices;
  private final List<InputWire> inputs;
  private final List<OutputWire> outputs;
  private final RegisterTables tables = new RegisterTables();
  private boolean silent;

  /** The devices all have this unit's address; usually there is one. */
  RigModule(List<ModbusDevice> devices, List<Reading> first) {
    this.devices = devices;
    outputs = devices.stream().flatMap(device -> device.outputs().stream()).toList();
    inputs =
        devices.stream()
            .flatMap(device -> device.inputs().stream())
            .filter(wire -> !readsBackAnOutput(wire))
            .toList();
    devices.forEach(this::makeRoomForSetup);
    for (OutputWire wire : outputs) {
      tables.put(wire.table(), wire.address(), wire.coding().mask(), wire.coding().encode(0));
    }
    show(first);
  }

  synchronized void show(List<Reading> bySlot) {
    silent = devices.stream().anyMatch(d -> bySlot.get(d.device().slot()).quality() == Quality.BAD);
    Map<Word, Boolean> statuses = new HashMap<>();
    for (InputWire wire : inputs) {
      Reading reading = bySlot.get(wire.input().slot());
      boolean good = reading.quality() != Quality.BAD;
      WordCoding coding = wire.coding();
      int[] broken = coding instanceof WordCoding.Counts ? coding.encode(Double.NaN) : new int[1];
      int[] words = good ? coding.encode(reading.value()) : broken;
      tables.put(wire.table(), wire.address(), coding.mask(), words);
      if (wire.status() != null) {
        statuses.merge(wire.status(), good, Boolean::logicalAnd);
      }
    }
    statuses.forEach(this::show);
  }

  synchronized OutputImage addOutputs(OutputImage others) {
    OutputImage all = others;
    for (OutputWire wire : outputs) {
      int[] words = tables.get(wire.table(), wire.address(), wire.coding().width());
      all = all.with(wire.output(), wire.coding().decode(words));
    }
    return all;
  }

  /** Carries the request out. A silent module ignores it, and answers null. */
  synchronized @Nullable ModbusFrame answer(ModbusFrame request) throws IOException {
    if (silent) {
      return null;
    }
    if (request.violation() != 0) {
      return request.refusal(request.violation());
    }
    return FrameCodec.of(
        request.transaction(),
        request.unit(),
        FrameCodec.decode(request, ModbusRequest.createModbusRequest(request.function()))
            .createResponse(tables));
  }

  private void show(Word word, boolean matching) {
    tables.put(word.table(), word.address(), 0xFFFF, matching ? word.value() : word.value() ^ 1);
  }

  /** The watchdog's registers can be written and read, but it never runs out. */
  private void makeRoomForSetup(ModbusDevice device) {
    List<Word> words = new ArrayList<>(device.setup());
    Watchdog watchdog = device.watchdog();
    if (watchdog != null) {
      Stream.of(watchdog.arm(), watchdog.feed(), watchdog.recover()).forEach(words::addAll);
      Optional.ofNullable(watchdog.timer()).ifPresent(words::add);
      Optional.ofNullable(watchdog.expired()).ifPresent(expired -> show(expired, false));
    }
    words.forEach(word -> tables.extendTo(word.table(), word.address()));
  }

  private boolean readsBackAnOutput(InputWire input) {
    return outputs.stream()
        .anyMatch(
            output ->
                output.table() == input.table()
                    && output.address() == input.address()
                    && (output.coding().mask() & input.coding().mask()) != 0);
  }
}
