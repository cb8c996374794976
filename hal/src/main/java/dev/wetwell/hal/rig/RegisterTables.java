package dev.wetwell.hal.rig;

import com.ghgande.j2mod.modbus.net.AbstractModbusListener;
import com.ghgande.j2mod.modbus.procimg.ProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleDigitalIn;
import com.ghgande.j2mod.modbus.procimg.SimpleDigitalOut;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import dev.wetwell.config.wiring.ModbusDevice.Table;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The four tables of one unit, with every address up to the highest in use, so that a PLC can read
 * in blocks. j2mod's requests look for them in a listener; this one never listens.
 */
final class RegisterTables extends AbstractModbusListener {
  private static final int SMALLEST_TABLE = 16;

  private final SimpleProcessImage image = new SimpleProcessImage();
  private final Map<Table, Integer> sizes = new EnumMap<>(Table.class);

  RegisterTables() {
    for (Table table : Table.values()) {
      extendTo(table, SMALLEST_TABLE - 1);
    }
  }

  void extendTo(Table table, int address) {
    for (int at = sizes.getOrDefault(table, 0); at <= address; at++) {
      switch (table) {
        case COIL -> image.addDigitalOut(at, new SimpleDigitalOut(false));
        case DISCRETE_INPUT -> image.addDigitalIn(at, new SimpleDigitalIn(false));
        case INPUT_REGISTER -> image.addInputRegister(at, new SimpleRegister(0));
        case HOLDING_REGISTER -> image.addRegister(at, new SimpleRegister(0));
      }
    }
    sizes.merge(table, address + 1, Math::max);
  }

  int[] get(Table table, int first, int count) {
    return IntStream.range(first, first + count).map(at -> get(table, at)).toArray();
  }

  /** Changes only the bits of the mask. */
  void put(Table table, int first, int mask, int... words) {
    extendTo(table, first + words.length - 1);
    for (int offset = 0; offset < words.length; offset++) {
      int at = first + offset;
      int word = (get(table, at) & ~mask) | words[offset];
      switch (table) {
        case COIL -> image.getDigitalOut(at).set(word != 0);
        case DISCRETE_INPUT -> image.setDigitalIn(at, new SimpleDigitalIn(word != 0));
        case INPUT_REGISTER -> image.setInputRegister(at, new SimpleRegister(word));
        case HOLDING_REGISTER -> image.getRegister(at).setValue(word);
      }
    }
  }

  private int get(Table table, int at) {
    return switch (table) {
      case COIL -> image.getDigitalOut(at).isSet() ? 1 : 0;
      case DISCRETE_INPUT -> image.getDigitalIn(at).isSet() ? 1 : 0;
      case INPUT_REGISTER -> image.getInputRegister(at).getValue();
      case HOLDING_REGISTER -> image.getRegister(at).getValue();
    };
  }

  @Override
  public ProcessImage getProcessImage(int unit) {
    return image;
  }

  @Override
  public void run() {}

  @Override
  public void stop() {}
}
