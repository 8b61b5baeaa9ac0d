import { harmless } from "@ctsync/output";
import {
  type ClassRisk,
  type DamageClass,
  type Interval,
  type PartRisk,
  RISK_RUNS,
  type RiskResult,
} from "@ctsync/stress";
import { capitalised, formatElapsed, formatSeconds, plural } from "../text/numbers.ts";
import { formatRate, formatTimeBetween } from "../text/rates.ts";
import { heading, indent, paragraphs, table, warningLines } from "./layout.ts";
import type { Style } from "./style.ts";

const CLASS_NAMES: Readonly<Record<DamageClass, string>> = {
  lost: "lost frames",
  late: "late frames",
  pulse: "bad sync pulses",
  caught: "damaged frames that are caught",
  undetected: "undetected frames",
  burst: "bursts that are caught",
  undetectedBurst: "bursts with an undetected frame",
};
const MOST_FAILING = 8;
/** An interval is wide when its upper limit is this many times the figure. */
const WIDE = 2;
/** Events are no longer rare when this share of them overlap. */
const CROWDED = 0.01;

export function renderRisk(result: RiskResult, style: Style): string {
  const { basis, failsUndamaged, classes, runs, threads, seed, warnings } = result;
  const took = `${plural(runs, "run")} on ${plural(threads, "thread")} in ${formatElapsed(result.wallSeconds)}`;
  const isSampled = basis === "events" || basis === "plainRuns";
  const [first, ...rest] = findingLines(result);
  return paragraphs(
    heading(result, isSampled ? `seed ${seed}, ${took}` : `seed ${seed}`, style),
    indent(isSampled && failsUndamaged.length === 0 && classes.length > 0 ? classLines(result, style) : []),
    indent(failingLines(result, style)),
    indent(warningLines([...warnings, ...cautions(result)], style)),
    [style.strong(first), ...rest],
    basis === "events" ? doubtLines(result) : [],
    isSampled ? assumptionLines(result).map(style.faint) : [],
  );
}

function classLines({ classes }: RiskResult, style: Style): string[] {
  const headings = ["Damage", "An hour", "Runs", "Failed", "Failures an hour", "95% interval"];
  const rows = classes.map((risk) => {
    const { runs, failures, exhaustive } = risk;
    const unseen = runs > 0 ? "none seen" : "not tried";
    return [
      capitalised(CLASS_NAMES[risk.class]),
      formatRate(risk.eventsPerHour),
      String(runs),
      String(failures),
      failures > 0 ? formatRate(risk.failuresPerHour) : unseen,
      exhaustive ? "each one was tried" : formatInterval(risk.failuresPerHourInterval),
    ];
  });
  return table([headings.map(style.faint), ...rows], "lrrrr");
}

function formatInterval({ low, high }: Interval): string {
  return low > 0 ? `${formatRate(low)} to ${formatRate(high)}` : `up to ${formatRate(high)}`;
}

function failingLines({ failing, basis }: RiskResult, style: Style): string[] {
  if (failing.length === 0) return [];
  const rows = failing
    .slice(0, MOST_FAILING)
    .map(({ kind, name, failuresPerHour }) => [
      `${kind === "trip" ? "Trip: " : ""}${harmless(name)}`,
      basis === "failsAlready" ? "every run" : formatTimeBetween(failuresPerHour),
    ]);
  const others = failing.length - rows.length;
  return [
    ...table([["What fails", "Once in"].map(style.faint), ...rows]),
    ...(others > 0 ? [style.faint(`and ${others} more; --json lists them`)] : []),
  ];
}

function findingLines(result: RiskResult): string[] {
  const { basis, failuresPerHour, failuresPerHourInterval, seenToFail, notSeenToFail, noChecks } = result;
  const { high } = failuresPerHourInterval;
  if (basis === "failsAlready") {
    return [
      "The scenario fails with no random damage at all, so the noise is not the cause.",
      "Make it pass first, with its jitter and its timed faults. `ctsync run` shows how it fails.",
    ];
  }
  if (basis === "noNoise") {
    return [
      "No frame of this scenario can be damaged at random, so nothing was measured. That does not make the line safe.",
      "Give its slaves some noise, such as --set bus.bitErrorRate=1e-7. For jitter alone, use `ctsync sweep`.",
    ];
  }
  const [fails, failure] = noChecks ? ["A drive trips", "trip"] : ["The line fails", "failure"];
  const figure = (): string => `${fails} about once in ${formatTimeBetween(failuresPerHour)} of running`;
  const unseen = (): string =>
    `No ${failure} was seen, which is no proof: there may be one in every ${formatTimeBetween(high, Math.floor)} of running.`;
  if (basis === "plainRuns") {
    return [failuresPerHour > 0 ? `${figure()}, or more often.` : unseen(), ...plainLines(result)];
  }
  const lines = seenToFail
    ? [
        `${figure()}.`,
        `That is ${formatRate(failuresPerHour)} ${failure}s an hour, from ${namesOf(seenToFail, "and")}.`,
        `With 95% confidence, ${notSeenToFail ? "those alone give" : "it is"} ${formatSpan(seenToFail)}.`,
      ]
    : [unseen(), `That is ${formatRate(high)} an hour, the upper limit of the 95% interval.`];
  return [...lines, ...undetectedLines(result), ...edgeLines(result)];
}

function plainLines({ plainRuns, failsUndamaged }: RiskResult): string[] {
  const tally = `With the noise left in, ${plainRuns.failures} of ${plural(plainRuns.runs, "plain run")} failed`;
  return failsUndamaged.length > 0
    ? [
        `${tally}. With no random damage, "${harmless(failsUndamaged[0])}" fails.`,
        "It needs the noise, or another seed's jitter, so single events cannot be judged. Take it out, or use `ctsync sweep`.",
      ]
    : [
        `${tally}, which the single events that were tried do not explain.`,
        "Events add up, one was missed, or jitter fails other seeds. The figure is from those runs: use `ctsync sweep`.",
      ];
}

function namesOf({ classes }: PartRisk, joint: "and" | "or"): string {
  const names = classes.map((name) => CLASS_NAMES[name]);
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(` ${joint} `);
}

function formatSpan({ failuresPerHourInterval: interval }: Pick<PartRisk, "failuresPerHourInterval">): string {
  const [soonest, latest] = [formatTimeBetween(interval.high, Math.floor), formatTimeBetween(interval.low, Math.ceil)];
  const unit = latest.slice(latest.indexOf(" "));
  const from = soonest.slice(soonest.indexOf(" ")) === unit ? soonest.slice(0, -unit.length) : soonest;
  return `one in ${from} to ${latest} (${formatInterval(interval)} an hour)`;
}

/** What could make it worse than the figure. */
function doubtLines(result: RiskResult): string[] {
  return [...unseenLines(result), ...widthLines(result), ...severalLines(result)];
}

function unseenLines(result: RiskResult): string[] {
  const { seenToFail, notSeenToFail } = result;
  if (!seenToFail || !notSeenToFail) return [];
  const most = formatRate(notSeenToFail.failuresPerHourInterval.high);
  return [
    `No harm was seen from ${namesOf(notSeenToFail, "or")}.`,
    `Those that were not tried could add up to ${most} an hour.`,
    `With them, the whole interval is ${formatSpan(result)}.`,
  ];
}

function severalLines({ severalPerHour, failuresPerHourInterval }: RiskResult): string[] {
  if (severalPerHour <= failuresPerHourInterval.high) return [];
  return [
    `A run has two events or more once in ${formatTimeBetween(severalPerHour)}. If it takes two to fail, the limit may be too low.`,
  ];
}

function undetectedLines({ undetectedPerHour: perHour }: RiskResult): string[] {
  if (perHour === 0) return [];
  return [
    `A damaged frame passes the checksum once in ${formatTimeBetween(perHour)} (${formatRate(perHour)} an hour).`,
  ];
}

function widthLines(result: RiskResult): string[] {
  const { classes, failuresPerHour, failuresPerHourInterval, runs, runsToExhaust } = result;
  if (failuresPerHourInterval.high < WIDE * failuresPerHour) return [];
  const doubtOf = (risk: ClassRisk): number => risk.failuresPerHourInterval.high - risk.failuresPerHour;
  const [widest] = classes.filter(({ exhaustive }) => !exhaustive).sort((a, b) => doubtOf(b) - doubtOf(a));
  if (!widest && failuresPerHour > 0) return [];
  if (!widest) return ["Each single event was tried. The limit is how often a run has two, which were not."];
  const tried = widest.runs > 0 ? `${plural(widest.runs, "run")} can miss a harmful few` : "none was tried";
  const more = Math.min(RISK_RUNS.most, Math.max(RISK_RUNS.usual, 10 * runs));
  const toExhaust = widest.runsToExhaust && runsToExhaust ? 100 * Math.ceil(runsToExhaust / 100) : Infinity;
  const advice = [
    ...(toExhaust > Math.min(2 * more, RISK_RUNS.most)
      ? [`More runs lower it about in step${more > runs ? `: try --runs ${more}` : ""}.`]
      : []),
    ...(toExhaust <= RISK_RUNS.most ? [`With --runs ${toExhaust}, each one of them is tried.`] : []),
  ];
  return [
    `The upper limit is set by ${CLASS_NAMES[widest.class]}: ${formatRate(widest.eventsPerHour)} come in an hour, and ${tried}.`,
    advice.join(" "),
  ];
}

function edgeLines({ moments }: RiskResult): string[] {
  const edges = moments.filter(({ moment }) => moment === "start" || moment === "end");
  const share = edges.reduce((total, each) => total + each.share, 0);
  if (share <= 0.5 || share < 2 * edges.reduce((total, each) => total + each.evenShare, 0)) return [];
  const rest = moments.reduce((total, each) => total + (edges.includes(each) ? 0 : each.failuresPerHour), 0);
  const where = edges.length > 1 ? "the start or the end" : `the ${edges[0].moment}`;
  const percent = rest > 0 && share > 0.99 ? "Over 99%" : `${Math.round(100 * share)}%`;
  return [
    `${percent} of the figure is from damage at ${where} of the run, which a line that runs on meets far less often.`,
    rest > 0
      ? `The rest of the run alone gives about one in ${formatTimeBetween(rest)}.`
      : "No failure was seen in the rest of the run.",
  ];
}

function cautions({ basis, noChecks, overlap, eventsPerRun }: RiskResult): string[] {
  if (basis === "failsAlready") return [];
  const idle = noChecks ? ["No check judges anything, so only trips count. This says nothing of position."] : [];
  if (basis !== "events" || (overlap < CROWDED && eventsPerRun < 1)) return idle;
  const crowd =
    overlap >= CROWDED
      ? `At this rate events are not rare: ${formatRate(100 * overlap, 2)}% have another within 100 ms on the same node.`
      : `At this rate a run has about ${formatRate(eventsPerRun, 2)} events.`;
  return [...idle, `${crowd} Failures that need two are left out, so check with \`ctsync sweep\`.`];
}

function assumptionLines({ basis, checksum, simulatedSeconds }: RiskResult): string[] {
  return [
    "This assumes that:",
    ...(basis === "events"
      ? ["- events are rare enough not to overlap, so a failure that needs two of them is left out;"]
      : []),
    `- the checksum is ${checksum}, which is our guess, as the real one is unpublished;`,
    `- an hour is this scenario of ${formatSeconds(simulatedSeconds)} over and over, so its start and its end count each time.`,
  ];
}
