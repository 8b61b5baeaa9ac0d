// The cost of judging.
import { lockedLine, scenario } from "./lines.ts";
import { compare, compareMemory, ctsync, inTurn, type Row } from "./measure.ts";

const MECHANICS = { mechanics: { gear: "5:1", circumference: "600 mm" } };

/** The plain hour, with mechanics and some more checks on all its axes. */
function lineWith(name: string, checks: readonly object[]): string {
  const line = lockedLine(16, MECHANICS, MECHANICS);
  return scenario(name, { ...line, checks: [...line.checks, ...checks] });
}

const inRegister = (settle: string): object => ({
  signal: "lockError",
  within: "1 mm",
  while: "busStatus = 1",
  settle,
});

const REQUIREMENTS = [
  inRegister("200 ms"),
  { signal: "line.position", each: { signal: "position", every: "600 mm" }, change: true, max: "601 mm" },
  { signal: "lockError", measure: "rms", max: "0.5 mm" },
];

function windows(length: string): object[] {
  return [
    inRegister(length),
    { signal: "lockError", within: "1 mm", tolerate: length },
    { signal: "lockError", within: "1 mm", after: "mod(position, 10 mm) < 5 mm", by: length },
    { signal: `lockError - delayed(lockError, ${length})`, within: "1 mm" },
  ];
}

export function checks(rounds: number): Row[] {
  const judged = ["run", lineWith("judged", REQUIREMENTS)];
  const hours = inTurn(
    rounds,
    ctsync("run", scenario("line", lockedLine(16))),
    ctsync(...judged),
    ctsync(...judged, "--duration", "6min"),
  );
  const [short, long] = ["10 ms", "60 s"].map((length, nth) => lineWith(`windows${nth}`, windows(length)));
  const lengths = inTurn(rounds, ctsync("run", short), ctsync("run", long));
  return [
    compare("The hour, with a `while`, an `each` and an `rms` check on every axis", hours, 1, 0, "without"),
    compareMemory("Its peak memory", hours, 1, 2, "that of 6 minutes"),
    compare("The hour, with a `settle`, a `tolerate`, a `by` and a `delayed` of 60 s", lengths, 1, 0, "of 10 ms"),
  ];
}
