import { BUS_STATUS } from "@ctsync/ctsync-bus";
import type { Cabinet } from "../cabinet.ts";
import { USER_TRIPS } from "../drive/trips.ts";
import { COUNTS_PER_STEP_PER_RPM, COUNTS_PER_TURN, STEP_US } from "../machine/motor.ts";
import type { Observer } from "./observer.ts";
import { between, COUNTER, type Probe, real, type SignalInfo, type SignalTrait, WORD } from "./signal.ts";

interface NamedSignal extends SignalInfo {
  readonly summary: string;
  readonly traits: readonly SignalTrait[];
  /** A power cut replaces the cabinet's drive, module and APC, so a probe must look those up each time. */
  probe(cabinet: Cabinet, observer: Observer): Probe;
}

const FLAG = between(0, 1);
const BYTE = between(0, 255);
const SENT = ["zeroUnlessMaster", "blindToMotion"] as const;
const RECEIVED = ["zeroAtStart", "zeroOffTheBus", "blindToMotion"] as const;

/** NaN with no mechanics. */
function mmPerCount(turnMm: number | null | undefined): number {
  return (turnMm ?? Number.NaN) / COUNTS_PER_TURN;
}

/** Where the shaft was at the start of the master's cycle, which a node whose clock is out samples early or late. */
function shaftProbe({ motor: { sample }, port: { clock } }: Cabinet, scale: number): Probe {
  return (into, at) => {
    into[at] = (sample.shaft - (sample.speed * clock.offsetUs) / STEP_US) * scale;
  };
}

/** Every signal that has a name of its own. */
export const SIGNALS: readonly NamedSignal[] = [
  {
    name: "followingError",
    ...COUNTER,
    wraps: false,
    of: "encoder",
    summary: "[130], in the APC's counts whatever the user units",
    traits: ["zeroAtRest"],
    probe: (cabinet) => (into, at) => {
      const { loop } = cabinet.apc;
      into[at] = loop.followingError;
    },
  },
  {
    name: "lockError",
    ...real("counts"),
    summary: "How far the shaft is ahead of where an undisturbed lock would have it, at 65,536 a turn",
    traits: ["zeroUntilLockIsSelected"],
    probe:
      (_, { lock }) =>
      (into, at) => {
        into[at] = lock.error;
      },
  },
  {
    name: "locked",
    ...FLAG,
    summary: "1 while Digital Lock is selected and locked",
    traits: ["zeroUntilLockIsSelected"],
    probe: (cabinet) => (into, at) => {
      const { selector } = cabinet.apc;
      into[at] = selector.locked ? 1 : 0;
    },
  },
  {
    name: "shaft",
    ...real("counts"),
    summary: "The true motor position, unwrapped, at 65,536 a turn",
    traits: [],
    probe: (cabinet) => shaftProbe(cabinet, 1),
  },
  {
    name: "speed",
    ...real("rpm"),
    summary: "The true motor speed",
    traits: ["zeroAtStart", "zeroAtRest"],
    probe:
      ({ motor }) =>
      (into, at) => {
        into[at] = motor.sample.speed / COUNTS_PER_STEP_PER_RPM;
      },
  },
  {
    name: "position",
    ...real("mm"),
    summary: "The load's true travel. It needs `mechanics`",
    traits: [],
    probe: (cabinet) => shaftProbe(cabinet, mmPerCount(cabinet.setup.config.mechanics?.motorTurnMm)),
  },
  {
    name: "velocity",
    ...real("mm/s"),
    summary: "The load's true speed. It needs `mechanics`",
    traits: ["zeroAtStart", "zeroAtRest"],
    probe: ({ motor: { sample }, setup: { config } }) => {
      const scale = (mmPerCount(config.mechanics?.motorTurnMm) * 1e6) / STEP_US;
      return (into, at) => {
        into[at] = sample.speed * scale;
      };
    },
  },
  {
    name: "torque",
    ...real("%"),
    summary: "The true motor torque, as a share of rated",
    traits: ["zeroAtStart", "zeroAtRest", "blindToMotion"],
    probe:
      ({ motor }) =>
      (into, at) => {
        into[at] = motor.sample.torque * 100;
      },
  },
  {
    name: "sent1",
    ...COUNTER,
    of: "reference",
    summary: "The Reference1 that a master set",
    traits: SENT,
    probe:
      ({ port }) =>
      (into, at) => {
        into[at] = port.sent.ref1;
      },
  },
  {
    name: "sent2",
    ...WORD,
    of: "reference",
    summary:
      "The Reference2 that a master set. The stock master sends its speed, in APC units, and a bound may be in rpm",
    traits: SENT,
    probe:
      ({ port }) =>
      (into, at) => {
        into[at] = port.sent.ref2;
      },
  },
  {
    name: "sentAux",
    ...BYTE,
    summary: "The AuxRef that a master set",
    traits: SENT,
    probe:
      ({ port }) =>
      (into, at) => {
        into[at] = port.sent.aux;
      },
  },
  {
    name: "linePosition",
    ...real("mm"),
    of: "reference",
    summary: "Of a master: the Reference1 that it sends, unwrapped. It needs `mechanics`",
    traits: SENT,
    probe: ({ setup: { config } }, { sending }) => {
      const scale = mmPerCount(config.referenceTurnMm);
      return (into, at) => {
        into[at] = sending.travel * scale + 0;
      };
    },
  },
  {
    name: "lineSpeed",
    ...real("mm/s"),
    of: "reference",
    summary: "The rate of `linePosition`",
    traits: SENT,
    probe: ({ setup: { config } }, { sending }) => {
      const turnMm = config.referenceTurnMm ?? Number.NaN;
      return (into, at) => {
        into[at] = (sending.speedRpm() * turnMm) / 60;
      };
    },
  },
  {
    name: "lineRpm",
    ...real("rpm"),
    of: "reference",
    summary: "The same in turns of 65,536 counts, which needs no mechanics",
    traits: SENT,
    probe:
      (_, { sending }) =>
      (into, at) => {
        into[at] = sending.speedRpm();
      },
  },
  {
    name: "ref1",
    ...COUNTER,
    of: "reference",
    summary: "Reference1 of the last good frame",
    traits: RECEIVED,
    probe:
      ({ port }) =>
      (into, at) => {
        into[at] = port.ref1;
      },
  },
  {
    name: "ref2",
    ...WORD,
    of: "reference",
    summary: "Reference2 of the last good frame, in the unit of `sent2`",
    traits: RECEIVED,
    probe:
      ({ port }) =>
      (into, at) => {
        into[at] = port.ref2;
      },
  },
  {
    name: "aux",
    ...BYTE,
    summary: "AuxRef of the last good frame",
    traits: RECEIVED,
    probe:
      ({ port }) =>
      (into, at) => {
        into[at] = port.aux;
      },
  },
  {
    name: "busStatus",
    ...between(BUS_STATUS.outsideCtSync, BUS_STATUS.good),
    summary: "1 good, 0 too few bytes, -1 too many, -2 bad checksum, -3 off the bus",
    traits: ["blindToMotion"],
    probe:
      ({ port }) =>
      (into, at) => {
        into[at] = port.status;
      },
  },
  {
    name: "undetected",
    ...FLAG,
    summary: "1 in a cycle that accepted a damaged frame",
    traits: RECEIVED,
    probe: (_, observer) => (into, at) => {
      into[at] = observer.undetected ? 1 : 0;
    },
  },
  {
    name: "doubted",
    ...FLAG,
    summary: "1 in a cycle in which `follow.guard` held back a frame's position or run bit",
    traits: RECEIVED,
    probe: (cabinet) => (into, at) => {
      const { tasksRun, stock } = cabinet.module;
      into[at] = tasksRun && stock.doubted ? 1 : 0;
    },
  },
  {
    name: "phase",
    ...real("us"),
    summary: "How late this node's cycle starts against the master's",
    traits: RECEIVED,
    probe:
      ({ port }) =>
      (into, at) => {
        into[at] = port.clock.phaseUs;
      },
  },
  {
    name: "trip",
    ...between(0, USER_TRIPS.last),
    summary: "The code of the trip that stands, or 0",
    traits: ["blindToMotion"],
    probe: (cabinet) => (into, at) => {
      into[at] = cabinet.drive.trips.code;
    },
  },
  {
    name: "powered",
    ...FLAG,
    summary: "1 while the drive has power",
    traits: ["blindToMotion"],
    probe: (cabinet) => (into, at) => {
      into[at] = cabinet.drive.powered ? 1 : 0;
    },
  },
];
