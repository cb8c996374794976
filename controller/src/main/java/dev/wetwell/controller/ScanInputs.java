package dev.wetwell.controller;

import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.signal.InputImage;
import java.util.List;
import java.util.Map;

/**
 * All that one scan may know: the field, the time, and people's commands.
 *
 * @param wallMs the wall clock, from the epoch. It may jump, so no timer reads it
 * @param obeyed false while another controller runs other pumps than this one calls for, so that
 *     the level says nothing of this one's pumping
 * @param systemFaults what the program has found wrong with itself, each with its cause
 */
public record ScanInputs(
    InputImage image,
    long wallMs,
    List<CommandRequest> requests,
    boolean obeyed,
    Map<SystemFault, String> systemFaults) {

  public ScanInputs(InputImage image, long wallMs, List<CommandRequest> requests) {
    this(image, wallMs, requests, true, Map.of());
  }
}
