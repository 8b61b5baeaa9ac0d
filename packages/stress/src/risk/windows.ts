import { FIELD_LAYOUT, FRAME_BYTES } from "@ctsync/ctsync-bus";
import type { Plan } from "@ctsync/scenario";
import type { Moment } from "./results.ts";
import type { Span, Survey } from "./survey.ts";

// A few cycles may do all the harm, and runs spread evenly would miss them. So the cycles that are likely to be special
// are sampled apart. A wrong guess wastes runs, and does not bias the figure.

/**
 * `seldom` is a change of a bit of AuxRef that changes in few cycles, and `often` one of a bit that is busier. A `jump`
 * is one of a reference, or a rare turn of a program.
 */
type Mark = "start" | "end" | "seldom" | "often" | "jump" | "step" | "closest";

interface Window {
  readonly moment: Moment;
  readonly marks: readonly Mark[];
  /** How many cycles it takes in, on each side of a mark. */
  readonly cycles: number;
}

/** A cycle belongs to the first that takes it in. */
export const WINDOWS: readonly Window[] = [
  { moment: "start", marks: ["start"], cycles: 0 },
  { moment: "end", marks: ["end"], cycles: 0 },
  { moment: "change", marks: ["seldom"], cycles: 0 },
  { moment: "change", marks: ["jump"], cycles: 0 },
  { moment: "start", marks: ["start"], cycles: 4 },
  { moment: "end", marks: ["end"], cycles: 4 },
  { moment: "step", marks: ["step", "closest"], cycles: 2 },
  { moment: "change", marks: ["often"], cycles: 0 },
  { moment: "change", marks: ["seldom", "jump"], cycles: 4 },
  { moment: "start", marks: ["start"], cycles: 48 },
  { moment: "end", marks: ["end"], cycles: 48 },
  { moment: "step", marks: ["step", "closest"], cycles: 32 },
  { moment: "elsewhere", marks: [], cycles: 0 },
];
export const ELSEWHERE = WINDOWS.length - 1;

const SELDOM_CHANGES = 16;
/** A window that took in more of the run than this would no longer be a special part of it. */
const LARGEST_SHARE = 0.25;
/** A reference jumps when its speed changes this many times more than it does in 19 cycles of 20. */
const JUMP_FACTOR = 4;
const USUAL_SHARE = 0.95;

/** For each cycle, an index into `WINDOWS`. */
export function windowsOf(plan: Plan, survey: Survey, rareCycles: readonly number[] = []): Uint8Array {
  const marks = marksOf(plan, survey);
  marks.jump.push(...rareCycles);
  const windows = new Uint8Array(plan.cycles).fill(ELSEWHERE);
  WINDOWS.forEach((window, index) => {
    const taken = new Set<number>();
    for (const mark of window.marks.flatMap((name) => marks[name])) {
      for (let cycle = mark - window.cycles; cycle <= mark + window.cycles; cycle++) {
        if (windows[cycle] === ELSEWHERE) taken.add(cycle);
      }
    }
    if (taken.size <= Math.max(1, LARGEST_SHARE * plan.cycles)) for (const cycle of taken) windows[cycle] = index;
  });
  return windows;
}

function marksOf({ cycles, periodUs, timeline }: Plan, { spans, result }: Survey): Record<Mark, number[]> {
  const cycleAt = (seconds: number): number => Math.round((seconds * 1e6) / periodUs);
  const inside = (cycle: number): boolean => cycle > 1 && cycle < cycles - 1;
  const steps = timeline.flatMap(({ atUs, everyUs, untilUs }) => {
    const lastUs = Math.min(untilUs, cycles * periodUs);
    const length = everyUs > periodUs ? Math.floor((lastUs - atUs) / everyUs) + 1 : 1;
    return Array.from({ length }, (_, nth) => Math.ceil((atUs + nth * everyUs) / periodUs));
  });
  const heard = stretchesHeard(spans);
  const changes = heard.flatMap(auxChanges);
  return {
    start: [1],
    end: [cycles - 1],
    seldom: changes.filter(({ length }) => length <= SELDOM_CHANGES).flat(),
    often: changes.filter(({ length }) => length <= LARGEST_SHARE * cycles).flat(),
    jump: heard.flatMap((stretch) => [...jumps(stretch, "ref1"), ...jumps(stretch, "ref2")]),
    step: [
      ...steps,
      ...result.events.map(({ time }) => cycleAt(time)),
      ...heard.flatMap(({ firstCycle }) => firstCycle),
    ].filter(inside),
    closest: result.checks.map(({ time }) => cycleAt(time)).filter(inside),
  };
}

type Stretch = Pick<Span, "frames" | "firstCycle" | "endCycle">;

/** The cycles in which each sender's frames are known, since some node read them. */
function stretchesHeard(spans: readonly Span[]): Stretch[] {
  const stretches: Stretch[] = [];
  const latest = new Map<Uint8Array, Stretch>();
  for (const { frames, firstCycle, endCycle } of spans.toSorted((a, b) => a.firstCycle - b.firstCycle)) {
    const last = latest.get(frames);
    if (last && firstCycle <= last.endCycle) last.endCycle = Math.max(last.endCycle, endCycle);
    else latest.set(frames, stretches[stretches.push({ frames, firstCycle, endCycle }) - 1]);
  }
  return stretches;
}

/** For each bit of AuxRef, the cycles that read a new value of it. */
function auxChanges({ frames, firstCycle, endCycle }: Stretch): number[][] {
  const { firstBit, bits } = FIELD_LAYOUT.aux;
  const changes = Array.from({ length: bits }, (): number[] => []);
  for (let cycle = firstCycle + 1; cycle < endCycle; cycle++) {
    const at = cycle * FRAME_BYTES + firstBit / 8;
    const changed = frames[at] ^ frames[at - FRAME_BYTES];
    for (let bit = 0; changed >> bit; bit++) if (changed & (1 << bit)) changes[bit].push(cycle);
  }
  return changes;
}

function jumps({ frames, firstCycle, endCycle }: Stretch, field: "ref1" | "ref2"): number[] {
  const view = new DataView(frames.buffer, frames.byteOffset);
  const read = (cycle: number): number => view.getInt32(cycle * FRAME_BYTES + FIELD_LAYOUT[field].firstBit / 8, true);
  const from = firstCycle + 2;
  const sizes = Float64Array.from({ length: endCycle - from }, (_, nth) =>
    Math.abs((read(from + nth) - 2 * read(from + nth - 1) + read(from + nth - 2)) | 0),
  );
  const usual = sizes.toSorted()[Math.floor(USUAL_SHARE * sizes.length)];
  return [...sizes.keys()].filter((nth) => sizes[nth] > JUMP_FACTOR * usual).map((nth) => from + nth);
}
