import {
  COUNTS_PER_TURN,
  describeParameter,
  describeSignal,
  meaningOf,
  PARAMETERS,
  parameterIdOf,
  REGISTERS,
  signalHas,
} from "@ctsync/axis-node";
import { BUS_STATUS } from "@ctsync/ctsync-bus";
import { DEFAULT_OUTPUT_CLAMP, RAW_READ } from "@ctsync/kernel";
import type { AxisFacts } from "../planning/axis-facts.ts";
import { quote } from "../wording.ts";

/** The values that a signal is held to on one axis of a scenario, and what holds it there. */
export interface Reach {
  readonly min: number;
  readonly max: number;
  readonly why: string;
}

export const ANY_VALUE = "its bounds admit any value";

/** The parameters that are 0 while the motor is at rest and nothing asks it to turn. */
const OF_MOTION = /^(pr\.(3\.02|3\.27|4\.20|10\.(08|09|10|11))|apc\.(46|48|11[5-9]|130|135|14[2-5]))$/;

/** Those by which a drive with no program can come to trip. */
const TRIPPING = (["tripOnRange", "tripOnApcError", "externalTrip", "userTrip", "controlWord"] as const).map(
  (name) => PARAMETERS[name].id,
);
/** The parameters that are not registers, and that only a write changes. */
const KEPT_AS_WRITTEN = /^pr\.(7\.0[1-3]|1[89]\.01)$/;

const isZeroAtRest = (signal: string): boolean => signalHas(signal, "zeroAtRest") || OF_MOTION.test(signal);
const needsLock = (signal: string): boolean => signalHas(signal, "zeroUntilLockIsSelected");
const turnsMotor = (id: number): boolean => describeParameter(id)?.turnsMotor === true;

const only = (value: number, why: string): Reach => ({ min: value, max: value, why });

/** What is known of all the axes, and the first cycle that matters. */
export interface Setting {
  readonly line: readonly AxisFacts[];
  readonly periodUs: number;
  readonly fromCycle: number;
}

/** Never narrower than the truth. */
export function reachOf(signal: string, axis: AxisFacts, setting: Setting): Reach {
  const name = plainName(signal);
  const [min, max] = describeSignal(signal)?.range ?? [-Infinity, Infinity];
  const usual = Number.isFinite(max) ? `${quote(name)} is always from ${min} to ${max}` : ANY_VALUE;
  const narrower = ofMotor(name, axis) ?? ofBus(name, axis, setting) ?? ofHealth(name, axis) ?? ofProgram(name, axis);
  return narrower ?? { min, max, why: usual };
}

/** The same for cycle 0, where that is narrower. */
export function reachAtStart(read: string, axis: AxisFacts): Reach | undefined {
  const signal = plainName(read);
  const atRest =
    signalHas(signal, "zeroAtStart") || (!axis.mayCall(/^APC/) && (isZeroAtRest(signal) || needsLock(signal)));
  const value = startOf(signal, axis) ?? (atRest ? 0 : undefined);
  return value === undefined ? undefined : only(value, `${quote(signal)} is ${value} in the first cycle of any run`);
}

/** A read parameter has the same reach whether or not it is read raw. */
function plainName(signal: string): string {
  return signal.replace(/(?<=^apc\.)\d+$/, (number) => String(Number(number) % RAW_READ));
}

/** Where the shaft or its load stands at time 0. Undefined for any other signal. */
function startOf(signal: string, { config: { startCounts, mechanics } }: AxisFacts): number | undefined {
  if (signal === "position" && mechanics) return startCounts * (mechanics.motorTurnMm / COUNTS_PER_TURN);
  return signal === "shaft" ? startCounts : undefined;
}

function ofMotor(signal: string, axis: AxisFacts): Reach | undefined {
  const { name, drive, follow, broadcast } = axis.config;
  const loaded = drive.load !== 0 || axis.stepMay("turnMotor");
  const driven = follow !== null || axis.mayCall(/^APC(?!ReadPar|Get)/) || axis.mayWrite(turnsMotor);
  const atRest = isZeroAtRest(signal) ? 0 : startOf(signal, axis);
  if (!loaded && !driven && atRest !== undefined) {
    const virtual = broadcast?.source === "virtual" ? ": a virtual master only sends a position" : "";
    return only(atRest, `the motor of ${name} never turns${virtual}`);
  }
  const locks = follow?.mode === "rigid" || follow?.mode === "non-rigid";
  if (needsLock(signal) && !locks && !axis.mayCall(/^APCSelect(Reference|ActionOnFreeze)$/)) {
    return only(0, `${name} never selects Digital Lock, so ${quote(signal)} stays 0`);
  }
  const isIdeal = drive.model === "ideal" && !axis.mayWrite((id) => id === PARAMETERS.torqueMode.id);
  if (signal === "pr.10.09" && isIdeal) return only(0, `the ideal drive of ${name} has no torque limit`);
  if (signal === "apc.135" && !axis.mayCall(/^(APCSetOutputSpeedClamp|SetUPRNumerator)/)) {
    return {
      min: -DEFAULT_OUTPUT_CLAMP,
      max: DEFAULT_OUTPUT_CLAMP,
      why: `[140] clamps the output of ${name} to 3000 rpm`,
    };
  }
  if (signal !== "torque") return undefined;
  if (drive.model === "ideal")
    return loaded || !isIdeal ? undefined : only(0, `the ideal drive of ${name} needs no torque`);
  const limit = drive.torqueLimit * 100;
  return { min: -limit, max: limit, why: `the drive of ${name} limits its torque to ${limit}%` };
}

function ofBus(signal: string, axis: AxisFacts, { line, periodUs, fromCycle }: Setting): Reach | undefined {
  const { name, role } = axis.config;
  if (signalHas(signal, "zeroUnlessMaster") && !axis.mayLead)
    return only(0, `${name} is never the master, so it sends nothing`);
  if (signal === "doubted" && !axis.config.follow?.guard) return only(0, `${name} has no \`follow.guard\``);
  const isCounter = /^pr\.91\.(1[7-9]|20)$/.test(signal) && !axis.mayWrite((id) => id === parameterIdOf(signal));
  if (role === "standalone") {
    const value = signal === "busStatus" ? BUS_STATUS.outsideCtSync : 0;
    const offBus = isCounter || signal === "busStatus" || signalHas(signal, "zeroOffTheBus");
    return offBus ? only(value, `${name} is not on the bus`) : undefined;
  }
  const soleMaster = axis.mayLead && line.every((other) => other === axis || !other.mayLead);
  if (soleMaster && signal === "phase") return only(0, `${name} is the master, whose clock defines the phase`);
  if (soleMaster && signal === "undetected") return only(0, `the copy that the master ${name} reads is never damaged`);
  if (soleMaster && role === "master" && sendsWithoutFail(axis)) {
    const why = `the master ${name} reads its own copy of each frame, which is never lost or damaged`;
    if (isCounter && signal !== "pr.91.17") return only(0, why);
    if (signal === "busStatus" && fromCycle > 0) return only(BUS_STATUS.good, why);
  }
  if (isCounter) return { min: 0, max: Infinity, why: `${quote(signal)} counts up from 0` };
  if (signal === "undetected" && !mayMisread(axis, line, periodUs)) {
    return only(0, `no noise or fault can change the bits of a frame that ${name} reads`);
  }
  const half = periodUs / 2;
  return signal === "phase" ? { min: -half, max: half, why: `a phase wraps at half a period, ${half} us` } : undefined;
}

function sendsWithoutFail(axis: AxisFacts): boolean {
  const leavesBus = axis.stepMay("leaveBus") || axis.mayWrite((id) => id === PARAMETERS.portMode.id);
  return !leavesBus && !mayTrip(axis);
}

function mayTrip(axis: AxisFacts): boolean {
  const { program, setup } = axis.config;
  const asked = axis.mayWrite((id) => TRIPPING.includes(id));
  return asked || program !== null || setup.length > 0 || axis.stepMay("trip");
}

/** By flipped bits, or by late bytes that join the next frame. */
function mayMisread(axis: AxisFacts, line: readonly AxisFacts[], periodUs: number): boolean {
  const { bitErrorRate, bursts, lateFrames, jitter } = axis.config.noise;
  const noisy = bitErrorRate > 0 || bursts !== null || lateFrames > 0 || jitter.amountUs > periodUs / 100;
  const drifts = line.some(({ config }) => config.driftPpm !== 0);
  return noisy || drifts || axis.stepMay("causeMisreading");
}

function ofHealth(signal: string, axis: AxisFacts): Reach | undefined {
  const { name } = axis.config;
  const staysOn = !axis.stepMay("cutPower");
  if (staysOn && /^(powered|pr\.10\.15)$/.test(signal)) {
    return only(Number(signal === "powered"), `no step cuts the power of ${name}`);
  }
  if (signal === "pr.10.12") return only(0, "no braking resistor is modelled, so its alarm stays 0");
  if (mayTrip(axis)) return undefined;
  const why = `${name} has no program, and nothing else can trip it`;
  if (signal === "trip" || signal === "pr.10.20") return only(0, why);
  return signal === "pr.10.01" && staysOn ? only(1, why) : undefined;
}

function ofProgram(signal: string, axis: AxisFacts): Reach | undefined {
  const { name, slots } = axis.config;
  if (/^var\.[^[]*$/.test(signal) && !axis.mayAssign(signal.slice("var.".length))) {
    return only(0, `nothing writes ${quote(signal)} on ${name}, so it stays 0`);
  }
  const id = meaningOf(parameterIdOf(signal), slots);
  const info = describeParameter(id);
  const isRegister = REGISTERS.some(({ first, last }) => id >= first && id <= last);
  const isStorage = !info?.modelled || isRegister || KEPT_AS_WRITTEN.test(signal);
  if (!info || !isStorage || axis.mayWrite((other) => other === id)) return undefined;
  const unwritten = `nothing in the scenario writes it on ${name}, so it stays 0`;
  const kind = !info.modelled ? "not modelled" : info.access === "input" ? "an input" : "a register";
  return only(0, `${quote(signal)} is ${kind}, and ${unwritten}`);
}
