package dev.wetwell.controller.setpoint;

import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.command.CommandResult;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the protocols see and change a running station's setpoints. Values are by setpoint id, and
 * spelt as in the file ("2.1 m"). The caller has checked the user's role.
 *
 * <p>Safe from any thread but the scan's. A change or a revert is all or nothing, is told among the
 * events whether or not it is refused, and returns within seconds even if the scan is dead.
 */
public interface Setpoints {

  /**
   * A setpoint as it stands, spelt in the station's units.
   *
   * @param changed by whom and when; null unless it was changed itself. A default that follows a
   *     changed setpoint differs from the file without that.
   */
  record Entry(
      Setpoint setpoint,
      String value,
      String fileValue,
      ActiveSettings.@Nullable Changed changed) {}

  /**
   * What a change would be answered, and the settings that it would bring unless refused.
   *
   * @param warnings of the doubtful values that it would bring, each as "id: text"
   */
  record Preview(CommandResult result, @Nullable StationSettings settings, List<String> warnings) {}

  List<Entry> list();

  CommandResult change(String who, String from, Map<String, String> values);

  /** As {@link #change}, with bare numbers in each point's own unit. */
  CommandResult changeNumbers(String who, String from, Map<String, Double> numbers);

  /** Returns these to the file's values. */
  CommandResult revert(String who, String from, Collection<String> ids);

  CommandResult revertAll(String who, String from);

  /** Changes nothing and tells nothing. */
  Preview preview(Map<String, String> values);
}
