import { COUNTS_PER_TURN } from "@ctsync/axis-node";
import { formatTime, type HuntFaultKind, type Plan } from "@ctsync/scenario";
import {
  type Difference,
  type Finding,
  type Reading,
  type StockResponse,
  type Story,
  type StoryFault,
  type StoryLine,
  type StoryMotion,
  settingsOf,
} from "@ctsync/stress";
import { explainFailure } from "./findings.ts";
import { mergeEvents, nameAxes } from "./merge-events.ts";
import { formatDistance, formatSeconds, formatValue, plural } from "./numbers.ts";

// A finding of a hunt, as an engineer would tell it. Users' text stays as it is: each format escapes it its own way.

const COLUMNS = 120;
const INDENT = "  ";
const FIELD_NAMES = { ref1: "Reference1", ref2: "Reference2", aux: "AuxRef" } as const;
const STATUSES: Readonly<Record<number, string>> = {
  0: "no frame, or too few bytes",
  [-1]: "too many bytes",
  [-2]: "bad checksum",
};

/** Each completes "At 1 s, ...". `frames` is such as "3 frames to unit2", and `were` agrees with it. */
const FAULTS: Readonly<
  Record<HuntFaultKind, (words: { axis: string; frames: string; were: string; span: string }) => string>
> = {
  drop: ({ frames, were }) => `${frames} ${were} lost`,
  truncate: ({ frames, were }) => `${frames} ${were} cut short`,
  extra: ({ frames }) => `${frames} had a stray byte added`,
  corrupt: ({ frames, were }) => `${frames} ${were} damaged`,
  late: ({ frames }) => `${frames} came late`,
  undetected: ({ frames, were }) => `${frames} ${were} damaged, and passed the checksum`,
  cut: ({ axis, span }) => `${axis} was cut off from the bus for ${span}`,
  pulse: ({ axis, span }) => `the sync pulse to ${axis} was of the wrong width for ${span}`,
  cable: ({ axis, span }) => `the cable was cut after ${axis} for ${span}`,
  power: ({ axis, span }) => `${axis} lost its power for ${span}, and then started afresh`,
  trip: ({ axis, span }) => `${axis} was tripped, and reset ${span} later`,
};

const RESPONSES: Readonly<Record<StockResponse, string>> = {
  held: "held the last good position",
  extrapolated: "carried the position on at its last speed",
  stopped: "selected Stop",
  took: "took it as a position",
  obeyed: "obeyed the run bit",
  refused: "refused it, by its guard",
  ignored: "makes no use of what was damaged",
};

const OF_A_GAP: readonly StockResponse[] = ["held", "extrapolated", "stopped"];

/** Some lines of the story, and when they happen. */
interface Passage {
  readonly time: number;
  readonly lines: readonly string[];
}

/** Plain lines, from the first fault to the check that broke. `plan` is the one with the finding's varied values. */
export function storyLines(finding: Pick<Finding, "story" | "failure" | "vary" | "steps">, plan: Plan): string[] {
  const { story, failure, vary, steps } = finding;
  const settings = settingsOf(vary).join(", ");
  const isFaultless = story ? story.faults.length === 0 : steps.length === 0;
  const opening = [
    isFaultless && (settings ? `With ${settings}, it fails with no fault added.` : "It fails with no fault."),
    !isFaultless && settings && `With ${settings}:`,
    !isFaultless && !story && `With these steps: ${steps.map((step) => JSON.stringify(step)).join(", ")}`,
    story?.confirmed === false &&
      "The failure did not come about again when the whole line was run. Does a script read the clock, or use chance?",
  ];
  return [
    ...opening.flatMap((sentence) => (sentence ? wrap(sentence) : [])),
    ...(story ? tell(story, finding, plan) : []),
    ...wrap(explainFailure(failure, plan)),
  ];
}

function tell(story: Story, { failure }: Pick<Finding, "failure">, plan: Plan): string[] {
  const at = (time: number, what: string): Passage => ({ time, lines: wrap(`At ${formatSeconds(time)}, ${what}.`) });
  const events = story.events.filter(
    ({ kind, axis, time }) => !(kind === failure.kind && axis === failure.axis && time === failure.time),
  );
  const passages = [
    ...story.faults.map((fault) => tellFault(fault, plan)),
    ...story.wires.map((wire) => at(wire.time, `the wire from ${wire.from} set ${wire.axis}'s ${setTo(wire)}`)),
    ...tellLines(story.lines),
    ...mergeEvents(events).map(({ time, axes, kind, text }) =>
      at(time, `${nameAxes(axes)}${kind === "print" ? " printed" : ""}: ${text}`),
    ),
  ];
  const lasting = story.variables.map(
    ({ axis, name, since, ...values }) =>
      `${name} on ${axis} differed from ${formatSeconds(since)} on, and came to ${against(values)}.`,
  );
  return [
    ...passages.sort((a, b) => a.time - b.time).flatMap(({ lines }) => lines),
    ...[...lasting, ...(story.motion ? [tellMotion(story.motion, plan)] : [])].flatMap((sentence) => wrap(sentence)),
  ];
}

function tellFault({ kind, axis, time, cycles, bits, readings }: StoryFault, { periodUs }: Plan): Passage {
  const frames = `${cycles === 1 ? "a frame" : `${cycles} frames in a row`} to ${axis}`;
  const what = FAULTS[kind]({ axis, frames, were: cycles === 1 ? "was" : "were", span: formatTime(cycles * periodUs) });
  const flipped = bits ? ` (${bits.length === 1 ? "bit" : "bits"} ${bits.join(", ")})` : "";
  const read = readings.flatMap(tellReading).flatMap((sentence) => wrap(sentence, INDENT));
  return { time, lines: [...wrap(`At ${formatSeconds(time)}, ${what}${flipped}.`), ...read] };
}

function tellReading({ axes, statuses, missed, damaged, resumed, stock }: Reading): string[] {
  const who = nameAxes(axes);
  const bad = statuses.map(({ status, cycles }) => `${status} (${STATUSES[status]}) for ${plural(cycles, "cycle")}`);
  const isOneFrame = statuses.length === 1 && statuses[0].cycles === 1;
  const news = missed.map(({ field, value, before, time, frames, lost }) => {
    const which = `${frames === 1 ? "the frame of" : `${frames} frames from`} ${formatSeconds(time)}`;
    const where = isOneFrame ? "this frame" : which;
    return lost
      ? `${FIELD_NAMES[field]} was ${value} in ${where} only, and ${before} before.`
      : `${FIELD_NAMES[field]} went from ${before} to ${value} meanwhile.`;
  });
  const misread = damaged.map(({ field, sent, read, by }) => {
    const turns = field === "ref1" && Math.abs(by) >= COUNTS_PER_TURN ? ` (${angle(by)})` : "";
    const miss = field === "aux" ? "" : `, which is ${Math.abs(by)}${turns} too ${by > 0 ? "high" : "low"}`;
    return `${FIELD_NAMES[field]} was sent as ${sent} and read as ${read}${miss}.`;
  });
  const next = resumed.map(({ field, ...values }) => `${FIELD_NAMES[field]} ${against(values)}`);
  const did = (ofGap: boolean): string[] => {
    const responses = stock.filter((each) => OF_A_GAP.includes(each) === ofGap).map((each) => RESPONSES[each]);
    return responses.length > 0 ? [`The stock slave ${responses.join(", and ")}.`] : [];
  };
  return [
    ...(bad.length > 0 ? [`${who} read status ${bad.join(", and status ")}.`, ...news] : []),
    ...did(true),
    ...(misread.length > 0 ? [`${bad.length > 0 ? "Amid those, it" : who} read status 1 (good).`, ...misread] : []),
    ...did(false),
    ...(next.length > 0 ? [`The next good frame had ${next.join(", ")}.`] : []),
  ];
}

/** Those of one axis and one cycle go under one heading, and the parts of a one-line IF go together. */
function tellLines(all: readonly StoryLine[]): Passage[] {
  const isTogether = (a: StoryLine, b?: StoryLine): boolean => a.axis === b?.axis && a.time === b.time;
  const isOneLine = (a: StoryLine, b?: StoryLine): boolean =>
    isTogether(a, b) && a.file === b?.file && a.line === b.line;
  return all.flatMap((first, at) => {
    if (isOneLine(first, all[at - 1])) return [];
    const { axis, time, file, line, text } = first;
    const end = all.findIndex((each, other) => other > at && !isOneLine(first, each));
    const parts = all.slice(at, end < 0 ? undefined : end);
    const remark = parts.map(
      (part, nth) =>
        `${nth > 0 && first.effect === "went" && part.effect !== "went" ? "its statement " : ""}${remarkOn(part)}`,
    );
    if (parts.some(({ turn }) => turn)) remark.push("a comparison here went as in no run that passed");
    const [source, said] = [`${INDENT}${file}:${line}  ${text}`, `<- ${remark.join("; ")}`];
    const heading = isTogether(first, all[at - 1]) ? [] : [`At ${formatSeconds(time)}, in the program of ${axis}:`];
    const fits = source.length + said.length + 2 <= COLUMNS;
    return {
      time,
      lines: [...heading, ...(fits ? [`${source}  ${said}`] : [source, ...wrap(said, INDENT.repeat(2))])],
    };
  });
}

function remarkOn({ effect, way = "", cleanWay, times = 0, cleanTimes, given, left }: StoryLine): string {
  const went = `${way === "true" || way === "false" ? "was" : "went to"} ${way}`;
  const did = {
    went: `${went}${cleanWay ? ` (not ${cleanWay})` : ""}`,
    ran: "ran",
    skipped: "did not run",
    repeated: `ran ${plural(times, "time")} (not ${cleanTimes})`,
    read: "read the frame",
    passed: "ran",
    tripped: "tripped the drive",
  }[effect];
  const list = (values: readonly Difference[]): string =>
    values.map((each) => `${each.name} = ${against(each)}`).join(", ");
  const inputs = given.filter(({ name }) => !left.some((each) => each.name === name));
  return [did, inputs.length > 0 && `with ${list(inputs)}`, left.length > 0 && `leaving ${list(left)}`]
    .filter(Boolean)
    .join(", ");
}

function tellMotion({ axis, time, offset, speed, cleanSpeed, locked }: StoryMotion, { axes }: Plan): string {
  const turnMm = axes.find(({ name }) => name === axis)?.mechanics?.motorTurnMm;
  const far = turnMm ? amount((offset / COUNTS_PER_TURN) * turnMm, "mm") : angle(offset);
  const [rpm, cleanRpm] = [speed, cleanSpeed].map((each) => Math.round(each) + 0);
  const pace = Math.abs(speed - cleanSpeed) >= 1 ? `, at ${rpm} rpm (not ${cleanRpm})` : "";
  const place = `${far} ${offset > 0 ? "ahead of" : "behind"} where it is with no fault`;
  return `By ${formatSeconds(time)}, ${axis} was ${place}${pace}${locked ? ", while locked read 1" : ""}.`;
}

function angle(counts: number): string {
  const turns = counts / COUNTS_PER_TURN;
  return Math.abs(turns) < 2 ? amount(turns * 360, "deg") : amount(turns, "turns");
}

function amount(size: number, unit: string): string {
  return formatDistance(size, { min: null, max: null, unit });
}

function setTo(difference: Difference): string {
  return `${difference.name} to ${against(difference)}`;
}

/** `0 (not 1)`, where the second is of the run with no fault. They get the digits that tell them apart. */
function against({ value, clean }: Omit<Difference, "name">): string {
  const [short, cleanShort] = [value, clean].map((each) => (Number.isInteger(each) ? String(each) : formatValue(each)));
  return short === cleanShort ? `${value} (not ${clean})` : `${short} (not ${cleanShort})`;
}

/** Breaks at spaces, and at any break in a user's text, which would end a comment in YAML. */
function wrap(sentence: string, indent = ""): string[] {
  const lines = [indent];
  for (const word of sentence.split(/\s+/)) {
    const line = lines[lines.length - 1];
    if (line.trim() === "") lines[lines.length - 1] += word;
    else if (line.length + 1 + word.length <= COLUMNS) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`${indent}${INDENT}${word}`);
  }
  return lines;
}
