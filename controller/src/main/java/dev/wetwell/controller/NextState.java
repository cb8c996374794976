package dev.wetwell.controller;

import dev.wetwell.controller.alarm.Annunciator;
import dev.wetwell.controller.alarm.UnconfirmedModes;
import dev.wetwell.controller.calendar.WallClock;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.discharge.DischargeMonitor;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.event.EventLog;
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

/** The state while one step works on it, part by part. It never leaves that step. */
final class NextState {
  final InputImage image;
  final long nowMs;
  final long elapsedMs;
  final EventLog log;
  WallClock wallClock;
  LevelState level;
  Site site;
  DischargeMonitor discharge;
  Meter meter;
  ProfileChoice profile;
  Demand demand;
  Routines routines;
  Servicing servicing;
  Power power;
  Lineup lineup;
  LevelLoop levelLoop;
  Annunciator alarms;
  UnconfirmedModes unconfirmedModes;
  PanelState panel;
  StartupIoWait ioWait;

  NextState(State before, InputImage image) {
    this.image = image;
    nowMs = image.nowMs();
    elapsedMs = nowMs - before.nowMs();
    log = new EventLog(nowMs);
    wallClock = before.wallClock();
    level = before.level();
    site = before.site();
    discharge = before.discharge();
    meter = before.meter();
    profile = before.profile();
    demand = before.demand();
    routines = before.routines();
    servicing = before.servicing();
    power = before.power();
    lineup = before.lineup();
    levelLoop = before.levelLoop();
    alarms = before.alarms();
    unconfirmedModes = before.unconfirmedModes();
    panel = before.panel();
    ioWait = before.ioWait();
  }

  /** Whether devices that have not answered since the boot are still waited for. */
  boolean isWaitingForIo() {
    return ioWait.isOn(nowMs);
  }

  State done(OutputImage outputs) {
    return new State(
        image,
        wallClock,
        level,
        site,
        discharge,
        meter,
        profile,
        demand,
        routines,
        servicing,
        power,
        lineup,
        levelLoop,
        alarms,
        unconfirmedModes,
        panel,
        ioWait,
        outputs);
  }
}
