// The work that HEC-24 12.4 and TM 5-814-2 7-6 expect. They leave the intervals to the owner, so these are only a start.

/** @type {{title: string, ofPump?: boolean, run_hours?: number, starts?: number, days: number}[]} */
export const USUAL_TASKS = [
  { title: 'Inspect the station, and clear the rack and screens', days: 30 },
  { title: 'Test the alarms as far as the person on call', days: 30 },
  { title: 'Clean the floats and check the switching levels', days: 90 },
  { title: 'Remove sediment and grease from the well', days: 180 },
  { title: 'Check ventilation, gas monitors, guards and extinguishers', days: 180 },
  { title: 'Service the generator and run it on load', days: 180 },
  { title: 'Check for noise, vibration and leaks', ofPump: true, days: 90 },
  { title: 'Service the motor: oil, seals and bearings', ofPump: true, run_hours: 2000, days: 365 },
  { title: 'Inspect the impeller, wear rings and check valve', ofPump: true, run_hours: 4000, days: 730 },
  { title: 'Inspect the contactor and test the insulation', ofPump: true, starts: 20_000, days: 365 },
];
