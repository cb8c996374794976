package dev.wetwell.controller.command;

import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.pump.Holds;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.service.Interval;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Something that a person asks of the station. */
public sealed interface Command {
  /**
   * The one pump that it is for, if any. While that is under maintenance, only the owner may give
   * it.
   */
  default @Nullable String pump() {
    return null;
  }

  /** Whether anybody may give it during maintenance. Only one that can start nothing says so. */
  default boolean passesMaintenance() {
    return this instanceof Harmless;
  }

  /** Marks a command that only stops something, answers an alarm or keeps a record. */
  interface Harmless {}

  /** Hand and a hold-out last for {@code forMs}, or for the station's limit where that is empty. */
  record SetMode(String pump, Mode mode, OptionalLong forMs) implements Command {
    public SetMode(String pump, Mode mode) {
      this(pump, mode, OptionalLong.empty());
    }

    @Override
    public boolean passesMaintenance() {
      return mode == Mode.OFF;
    }
  }

  /** Ends the trips whose cause has gone: of one pump, or with null of the whole station. */
  record Reset(@Nullable String pump) implements Command {}

  /** Acknowledges one alarm, or with null all. */
  record Acknowledge(@Nullable String alarm) implements Command, Harmless {}

  /** Quietens an alarm for a time. */
  record Shelve(String alarm, long forMs) implements Command, Harmless {}

  /** Ends a shelving early. */
  record Unshelve(String alarm) implements Command, Harmless {}

  /** Quietens an alarm until it is put back. */
  record SetOutOfService(String alarm, boolean out) implements Command, Harmless {}

  /** Brings a profile into force, or with null leaves the choice to inputs and schedules. */
  record SetProfile(@Nullable String name) implements Command {}

  /** Draws the water down now. */
  record PumpDown() implements Command {}

  /** Flushes the force main at the next run. */
  record Flush() implements Command {}

  /** Ends a pump-down, whether it runs or still waits for a pump. */
  record CancelPumpDown() implements Command, Harmless {}

  /** Ends a flush, whether it runs or still waits for the water. */
  record CancelFlush() implements Command, Harmless {}

  /** Writes in the logbook, about a pump or with null about the station. */
  record AddNote(String text, @Nullable String pump) implements Command, Harmless {}

  /** Adds a task. The day, from the epoch, is that on which it first falls due. */
  record AddTask(
      String title, @Nullable String pump, Interval interval, OptionalLong dueDay, boolean repeats)
      implements Command, Harmless {}

  /** Says that a task has been done. The note may be empty. */
  record CompleteTask(long task, String note) implements Command, Harmless {}

  record RemoveTask(long task) implements Command, Harmless {}

  /** Says that another pump now stands in this one's place. The note may be empty. */
  record ReplacePump(String pump, String note) implements Command, Harmless {}

  /** Names a pump, or with null leaves that to the station file. */
  record NamePump(String pump, @Nullable String name) implements Command, Harmless {}

  /** Keeps a pump first in the starting order, or with null lets the pumps alternate again. */
  record SetLead(@Nullable String pump) implements Command {}

  /** Begins a float test, as soon as the inflow will do. */
  record TestFloats() implements Command {}

  /** Gives up a float test, whether it runs or is only armed. */
  record CancelFloatTest() implements Command, Harmless {}

  /** Stops the horn until the next alarm. */
  record Silence() implements Command, Harmless {}

  /** Raises a test alarm, which takes the path of any other. */
  record SelfTest() implements Command, Harmless {}

  /** Says that the modes are right as they stand, which ends their alarm. */
  record ConfirmModes() implements Command, Harmless {}

  /**
   * The water at this transducer is at this elevation now. Confirmed, it is taken though unlikely.
   */
  record Calibrate(String sensor, double levelM, Method method, boolean confirmed)
      implements Command {
    /** What the measurement corrects. */
    public enum Method {
      /** The span too, if it makes a likely pair with the last measurement. */
      AUTO,
      SHIFT,
      SPAN
    }
  }

  /** Takes back a transducer's last calibration, or all of them. */
  record RevertCalibration(String sensor, boolean all) implements Command {}

  /** Puts in a level for a test, for {@code forMs} or by default for five minutes. */
  record SimulateLevel(double levelM, OptionalLong forMs) implements Command {}

  /** Ends a level simulation early. */
  record EndSimulation() implements Command, Harmless {}

  /** The program's own: adds, by pump id, what a state that appeared after the start holds. */
  record RecoverHolds(Map<String, Holds> pumps, @Nullable Maintenance station)
      implements Command, Harmless {}

  /**
   * Begins, renews or ends the maintenance of one pump, or with null of the station.
   *
   * @param forMs until the reminder; where empty, the station's time
   * @param byEngineer whether its giver may end somebody else's
   */
  record SetMaintenance(
      @Nullable String pump, boolean on, String note, OptionalLong forMs, boolean byEngineer)
      implements Command {
    /** It has its own rules of ownership. */
    @Override
    public boolean passesMaintenance() {
      return true;
    }
  }
}
