// The cost of whole runs.
import { lockedLine, programmedLine, scenario } from "./lines.ts";
import { beside, compare, compareMemory, ctsync, inTurn, median, node, type Row, scratch } from "./measure.ts";

const line = (): string => scenario("line", lockedLine(16));

export function hour(rounds: number): Row[] {
  const run = ["run", line()];
  const costs = inTurn(
    rounds,
    node([beside("floor.mjs")]),
    ctsync(...run),
    ctsync(...run, "--inline"),
    ctsync(...run, "--report", scratch("report.html")),
    ctsync("run", scenario("programmed", programmedLine())),
    ctsync(...run, "--duration", "6min"),
  );
  return [
    ["The floor", `${median(costs, ([floor]) => floor.seconds).toFixed(2)} s`, ""],
    compare("An hour of 16 axes, in workers", costs, 1, 0, "the floor"),
    compare("The same, `--inline`", costs, 2, 0, "the floor"),
    compare("The same, with `--report`", costs, 3, 1, "without"),
    compare("The same, on DPL programs", costs, 4, 1, "the stock ones"),
    compareMemory("Peak memory of the hour", costs, 1, 5, "that of 6 minutes"),
  ];
}

export function window(rounds: number): Row[] {
  const run = ["run", line(), "--duration", "20s"];
  const costs = inTurn(rounds, ctsync(...run), ctsync(...run, "--window", "1"));
  return [compare("20 s of 16 axes, `--window 1`", costs, 1, 0, "the default window")];
}

export function start(rounds: number): Row[] {
  const second = scenario("second", { ...lockedLine(16), duration: "1 s", checks: undefined });
  const costs = inTurn(3 * rounds, node([beside("empty-workers.mjs")]), ctsync("run", second));
  return [compare("1 s of 16 axes, in workers", costs, 1, 0, "starting 16 empty workers")];
}

export function sweep(rounds: number): Row[] {
  const run = ["sweep", line(), "--duration", "1min", "--seeds", "1..150", "--jobs"];
  const costs = inTurn(rounds, ctsync(...run, "1"), ctsync(...run, "2"));
  return [compare("A sweep of 150 seeds of 1 min, on one thread", costs, 0, 1, "on two")];
}

/** The difference between a long run and a short one leaves out start-up and compilation. */
export function scale(rounds: number): Row[] {
  const files = [16, 160].map((axes) => scenario(`line${axes}`, lockedLine(axes)));
  const jobs = files.flatMap((file) => ["5min", "45min"].map((time) => ctsync("run", file, "--duration", time)));
  const steady = inTurn(rounds, ...jobs).map(([a, b, c, d]) =>
    [b.seconds - a.seconds, d.seconds - c.seconds].map((seconds) => ({ ...a, seconds })),
  );
  return [compare("40 more minutes of 160 axes", steady, 1, 0, "16 axes")];
}
