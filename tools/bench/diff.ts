// The cost of comparing two runs.
import { lockedLine, scenario } from "./lines.ts";
import { CTSYNC, compare, compareMemory, ctsync, inTurn, type Job, node, type Row, scratch } from "./measure.ts";

export function diff(rounds: number): Row[] {
  const line = scenario("diffed", lockedLine(16));
  const [long, short] = ["20min", "2min"].map((duration) => {
    const recording = scratch(`${duration}.ctrace`);
    ctsync("run", line, "--duration", duration, "--trace", recording)();
    const changed = ["diff", line, line, "--duration", duration, "--set", "bus.frameLoss=1%"];
    const jobs: Job[] = [node([CTSYNC, ...changed], 1), ctsync("diff", recording, recording)];
    return jobs;
  });
  const costs = inTurn(rounds, ctsync("run", line, "--duration", "20min"), ...long, ...short);
  return [
    compare("`diff` of two scenarios, 20 min of 16 axes", costs, 1, 0, "one run"),
    compareMemory("Its peak memory", costs, 1, 3, "that of 2 minutes"),
    compare("`diff` of two recordings of that", costs, 2, 0, "one run"),
    compareMemory("Its peak memory", costs, 2, 4, "that of 2 minutes"),
  ];
}
