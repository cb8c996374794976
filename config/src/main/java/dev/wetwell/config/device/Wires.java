package dev.wetwell.config.device;

import dev.wetwell.config.device.DeviceReader.Use;
import dev.wetwell.config.value.Ids;
import dev.wetwell.config.wiring.OnStop;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.foundation.text.Words;

/** The kinds of wire. Each has the keys of every type of device; its reader takes those of one. */
public final class Wires {
  private static final Keys INPUT = new Keys().key("device", Ids.KIND, "The device's id");
  private static final Keys OUTPUT =
      INPUT.key("on_stop", Kind.choice(OnStop.class), "off", "When the controller stops");

  public static final Kind CONTACT = onAnyDevice(Use.CONTACT);
  public static final Kind ANALOG_IN = onAnyDevice(Use.ANALOG_IN);
  public static final Kind RELAY = onAnyDevice(Use.RELAY);
  public static final Kind ANALOG_OUT = onAnyDevice(Use.ANALOG_OUT);

  private Wires() {}

  /** The keys that such a wire has on every device. */
  static Keys common(Use use) {
    return use == Use.CONTACT || use == Use.ANALOG_IN ? INPUT : OUTPUT;
  }

  private static Kind onAnyDevice(Use use) {
    Keys keys = common(use).and(ConverterReader.WIRE).and(ModbusWireReader.keys(use));
    boolean onOrOff = use == Use.CONTACT || use == Use.RELAY;
    return new Kind.Shared(
        Words.lower(use.name()), onOrOff ? keys.and(GpioReader.keys(use)) : keys);
  }
}
