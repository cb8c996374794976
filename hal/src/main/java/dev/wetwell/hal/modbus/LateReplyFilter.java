package dev.wetwell.hal.modbus;

import dev.wetwell.config.wiring.ModbusDevice.Table;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one RTU unit's late reply from answering its next read.
 *
 * <p>A reply names neither its request nor its address, and no wait is surely long enough. But a
 * unit answers in order. So after an unanswered read comes a fence: a read of a length that no
 * other has. Once that is answered or refused, nothing older can follow.
 */
final class LateReplyFilter {
  /** A unit that ignores a fence, as it might one past its last address, must still be read. */
  private static final int TRIES_IF_NEVER_PASSED = 3;

  private static final int TRIES = 20;

  private record Form(Table table, int replyBytes) {
    Form(ModbusQuery query) {
      this(query.table(), query.replyBytes());
    }
  }

  private final Set<Form> inUse = new HashSet<>();
  private @Nullable ModbusQuery current;
  private @Nullable ModbusQuery last;
  private boolean lastWasRefused;
  private boolean settled;
  private boolean everPassed;

  /** One try at the start shows whether this unit answers such a read. */
  private int triesLeft = 1;

  /** The fence to send before this read, if one is due. */
  @Nullable ModbusQuery before(ModbusQuery read) {
    inUse.add(new Form(read));
    if (settled || triesLeft == 0) {
      return null;
    }
    triesLeft--;
    if (current == null || inUse.contains(new Form(current))) {
      current = unmistakable(read);
    }
    return current;
  }

  void passed(boolean refused) {
    everPassed = true;
    last = current;
    lastWasRefused = refused;
  }

  /** Notes that a read is waiting for its reply. */
  void asked() {
    settled = false;
    current = null;
    triesLeft = everPassed ? TRIES : TRIES_IF_NEVER_PASSED;
  }

  void settle() {
    settled = true;
    last = null;
  }

  /** Whether no reply is outstanding, or the tries to flush it are used up. */
  boolean isSettled() {
    return settled || triesLeft == 0;
  }

  /** Repeats of the last fence may still be owed, and refusals differ only by their function. */
  private ModbusQuery unmistakable(ModbusQuery read) {
    Set<Form> taken = new HashSet<>(inUse);
    Table table = read.table();
    if (last != null) {
      taken.add(new Form(last));
      if (lastWasRefused && last.table() == table) {
        table = table == Table.HOLDING_REGISTER ? Table.INPUT_REGISTER : Table.HOLDING_REGISTER;
      }
    }
    for (int count = 1; ; count++) {
      ModbusQuery fence = ModbusQuery.read(table, read.first(), count);
      if (!taken.contains(new Form(fence)) && !fence.echoPassesForData()) {
        return fence;
      }
    }
  }
}
