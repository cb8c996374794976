package dev.wetwell.controller.alarm;

import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.floattest.FloatTesting;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.meter.Meter;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.profile.ProfileChoice;
import dev.wetwell.controller.service.Servicing;
import dev.wetwell.controller.service.TaskStatus;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.site.Site;
import java.util.List;
import java.util.Map;

/** What one scan found, for the alarms' conditions to test. */
public record AlarmInputs(
    InputImage image,
    LevelState level,
    ProfileChoice profile,
    Demand demand,
    Lineup lineup,
    Power power,
    Site site,
    Meter meter,
    FloatTesting floatTest,
    Servicing servicing,
    List<TaskStatus> tasks,
    boolean handedOver,
    boolean selfTest,
    UnconfirmedModes unconfirmedModes,
    Map<SystemFault, String> systemFaults) {}
