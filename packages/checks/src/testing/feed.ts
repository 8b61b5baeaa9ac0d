import { parseScenario } from "@ctsync/scenario";
import { Judge } from "../judge.ts";

const MECHANICS = { circumference: "100 mm" };

/**
 * Judges a check of the axes `a` and `b` on made-up samples, given in blocks of the lengths in `cuts`, over and over.
 * `samples` has an array for each channel, under a name such as `a.speed`.
 */
export function feed(check, samples, cuts = [1000], signals = {}) {
  const cycles = Object.values(samples)[0].length;
  const axes = { a: { mechanics: MECHANICS }, b: { mechanics: MECHANICS } };
  const { plan } = parseScenario({ duration: `${cycles} ms`, axes, signals, checks: [{ axes: "a", ...check }] });
  const judge = new Judge(plan.checks[0], plan);
  const whole = judge.channels.map(({ axis, signal }) => Float64Array.from(samples[`${"ab"[axis]}.${signal}`]));
  for (let firstCycle = 0, nth = 0; firstCycle < cycles; nth++) {
    const count = Math.min(cuts[nth % cuts.length], cycles - firstCycle);
    const columns = whole.map((column) => column.slice(firstCycle, firstCycle + count));
    // As the runner does, it leaves out the blocks that the judge has no use for.
    if (firstCycle + count > judge.firstCycle && firstCycle <= judge.lastCycle)
      judge.take({ firstCycle, count, columns });
    firstCycle += count;
  }
  return judge.result();
}
