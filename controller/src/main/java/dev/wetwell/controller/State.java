package dev.wetwell.controller;

import dev.wetwell.controller.alarm.Annunciator;
import dev.wetwell.controller.alarm.UnconfirmedModes;
import dev.wetwell.controller.calendar.WallClock;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.discharge.DischargeMonitor;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.level.LevelState;
import dev.wetwell.controller.meter.Meter;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.profile.ProfileChoice;
import dev.wetwell.controller.routine.Routines;
import dev.wetwell.controller.service.Servicing;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.OutputImage;
import dev.wetwell.controller.site.Site;
import dev.wetwell.controller.speed.LevelLoop;

/**
 * All that the logic carries from one scan to the next, with the inputs and outputs of the last.
 */
public record State(
    InputImage image,
    WallClock wallClock,
    LevelState level,
    Site site,
    DischargeMonitor discharge,
    Meter meter,
    ProfileChoice profile,
    Demand demand,
    Routines routines,
    Servicing servicing,
    Power power,
    Lineup lineup,
    LevelLoop levelLoop,
    Annunciator alarms,
    UnconfirmedModes unconfirmedModes,
    PanelState panel,
    StartupIoWait ioWait,
    OutputImage outputs) {
  public long nowMs() {
    return image.nowMs();
  }
}
