import type { StoredResult } from "@ctsync/recording";
import { formatTime } from "@ctsync/scenario";
import type { DiffResult, DiffRun } from "./result.ts";
import type { Side } from "./sides/side.ts";
import { diffChecks } from "./verdicts/checks.ts";
import { whichOf } from "./verdicts/pair-up.ts";
import { diffTrips, keepsOnlyFirstTrips } from "./verdicts/trips.ts";

type Sampled = Pick<DiffResult, "within" | "compared" | "signals" | "unmatched" | "regeared">;
type Both<T> = readonly [T, T];

/** Adds what the two results say to what the samples did, and decides whether the runs are the same. */
export function conclude(sides: Both<Side>, results: Both<StoredResult>, sampled: Sampled): DiffResult {
  const { within, compared, signals, unmatched, regeared } = sampled;
  const isTolerant = within.length > 0;
  const [a, b] = sides.map((side, at) => runOf(side, results[at]));
  const checks = diffChecks(results[0].checks, results[1].checks, isTolerant);
  const trips = diffTrips(...results, isTolerant);
  // Nothing has happened by the first sample, so that alone shows nothing.
  const sawOnlyTheStart = compared.samples < 2 && Math.min(a.cycles, b.cycles) > 1 && a.digest !== b.digest;
  const differences = whichOf({
    signals: signals.some(({ breaches }) => breaches > 0),
    unmatched: unmatched.length > 0,
    regeared: regeared.length > 0,
    "nothing-compared": signals.length === 0 || sawOnlyTheStart,
    period: a.periodUs !== b.periodUs,
    length: lengthUs(a) !== lengthUs(b),
    checks: checks.some(({ differs }) => differs),
    trips: trips.some(({ differs }) => differs),
    prints: !isTolerant && printsOf(results[0]) !== printsOf(results[1]),
    digest: !isTolerant && a.digest !== b.digest,
  });
  const found = { a, b, within, compared, first: firstOf(signals), signals, unmatched, regeared, checks, trips };
  return { version: 1, same: differences.length === 0, differences, ...found, notes: notesOn(found, sides, results) };
}

function runOf({ scenario, name, file, settings, periodUs }: Side, result: StoredResult): DiffRun {
  const { seed, cycles, digest, warnings, checks, axes } = result;
  // Not the stored verdict, which `--strict` may have failed for a warning.
  const passed =
    checks.every((check) => check.passed) &&
    Object.values(axes).every(({ trips }) => trips.every(({ expected }) => expected));
  const kind = scenario ? "scenario" : "recording";
  return { kind, name, file, settings, passed, seed, periodUs, cycles, digest, warnings };
}

function lengthUs({ cycles, periodUs }: DiffRun): number {
  return cycles * periodUs;
}

/** The digest leaves out what programs print. */
function printsOf({ events }: StoredResult): string {
  return JSON.stringify(
    events.filter(({ kind }) => kind === "print").map(({ time, axis, text }) => [time, axis, text]),
  );
}

function firstOf(signals: DiffResult["signals"]): DiffResult["first"] {
  const firsts = signals.flatMap(({ axis, signal, unit, shown, first }) =>
    first ? [{ axis, signal, unit, shown, ...first }] : [],
  );
  return firsts.sort((one, other) => one.cycle - other.cycle).at(0) ?? null;
}

function notesOn(
  { a, b, within, compared, signals, trips }: Pick<DiffResult, "a" | "b" | "within" | "compared" | "signals" | "trips">,
  sides: Both<Side>,
  results: Both<StoredResult>,
): string[] {
  const sameLength = lengthUs(a) === lengthUs(b);
  const isHidden =
    a.digest !== b.digest &&
    sameLength &&
    a.periodUs === b.periodUs &&
    signals.length > 0 &&
    signals.every(({ largest }) => largest === null);
  const isSparse = compared.everyUs > Math.min(a.periodUs, b.periodUs);
  const shorter = formatTime(Math.min(lengthUs(a), lengthUs(b)));
  const [first, second] = sides.map(({ scenario }) => scenario && JSON.stringify(scenario.data));
  return [
    isHidden &&
      "The digests differ, though every sample that was compared is equal. So the runs part in something that was not " +
        "compared, or list their axes in another order. To see where, name more signals under `record`.",
    isSparse && `Signals were compared every ${formatTime(compared.everyUs)}, and not in the cycles between.`,
    !sameLength && `Signals were compared for the first ${shorter} only. Checks and trips are of the whole runs.`,
    trips.length > 0 &&
      results.some(keepsOnlyFirstTrips) &&
      "An old recording holds only an axis's first trip of each code, so later ones were not compared.",
    within.length === 0 &&
      results.some(({ events, eventsOmitted }) => eventsOmitted > 0 && events.some(({ kind }) => kind === "print")) &&
      "The log of events was full, so what the programs printed later may not have been compared.",
    first !== undefined &&
      first === second &&
      a.file === b.file &&
      "Both sides are one scenario with the same settings. `--set` changes only b, as in `--set seed=7`.",
  ].filter((note) => note !== false);
}
