import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { storyLines } from "../packages/report/src/index.ts";
import { lineOf } from "./support/story.ts";

// A cycle is 1 ms. A master's Tick% is k + 1 in cycle k, and what it sends then is read in cycle k + 1.

const READ = "(Line%, Speed%, Aux%, Status%) = CTSyncGetSlaveReferences()";

/** A master that sets bit 1 of AuxRef in the frame of 700 ms alone, and slaves that run `s.dpl`. */
function gate(program, check, { more = "", slave = "program: s.dpl", files = {} } = {}) {
  return lineOf({
    "a.yaml": `
      duration: 4 s
      axes:
        line: { role: master, program: m.dpl }
        gate: { count: 3, role: slave, ${slave} }
        ${more}
      checks: [{ name: it holds, ${check} }]
    `,
    "m.dpl": `
      Pos0{
        Tick% = Tick% + 1
        Word%.1 = Tick% = 700
        CTSyncSetMasterReferences(Tick% * 10, 0, Word% | 1)
      }
    `,
    "s.dpl": program.replace("READ", READ),
    ...files,
  });
}

const drop = (cycle, cycles = 1, axis = "gate2") => ({ kind: "drop", axis, cycle, cycles });
const COUNTS_ONE = "axes: gate*, signal: var.Opened%, equals: 1, at: end";
const NO_ALARM = "axes: gate*, signal: var.Alarm%, equals: 0";
const COUNTER = `
  Pos0{
    READ
    IF Status% <> 1 THEN Bad% = Bad% + 1
    #18.11 = Bad%
    IF Status% = 1 AND Aux%.1 = 1 THEN
      Opened% = Opened% + 1
    ENDIF
  }
`;

describe("a DPL program", () => {
  it("misses a command that was in one frame, and its count of bad frames is left out", async () => {
    const { story, text, digest } = await gate(COUNTER, COUNTS_ONE).tell([drop(700)]);
    expect(story).toMatchObject({ digest, confirmed: true });
    expect(text).toEqual([
      "At 0.7 s, a frame to gate2 was lost.",
      "  gate2 read status 0 (no frame, or too few bytes) for 1 cycle.",
      "  AuxRef was 3 in this frame only, and 1 before.",
      "At 0.7 s, in the program of gate2:",
      "  s.dpl:5  IF Status% = 1 AND Aux%.1 = 1 THEN  <- was false (not true), with Status% = 0 (not 1), Aux% = 1 (not 3)",
      "  s.dpl:6  Opened% = Opened% + 1  <- did not run, leaving Opened% = 0 (not 1)",
      "Opened% on gate2 differed from 0.7 s on, and came to 0 (not 1).",
      "it holds: var.Opened% on gate2 was 0 at 3.999 s, and must be 1.",
    ]);
  });

  it("tells the same lines, in the frame's own cycle, of any fault that spoils that frame", async () => {
    const { tell } = gate(COUNTER, COUNTS_ONE);
    const kinds = fc.constantFrom("drop", "truncate", "extra", "cut", "corrupt");
    await fc.assert(
      fc.asyncProperty(kinds, fc.nat(5), fc.nat(5), async (kind, before, after) => {
        const fault = { ...drop(700 - before, before + 1 + after), kind, ...(kind === "corrupt" && { bits: [3] }) };
        const { acts, story } = await tell([fault]);
        expect(acts).toEqual(["0.7 gate2 s.dpl:5 went false", "0.7 gate2 s.dpl:6 skipped"]);
        const status = { extra: -1, corrupt: -2 }[kind] ?? 0;
        expect(story.faults[0].readings).toMatchObject([
          { statuses: [{ status, cycles: fault.cycles }], missed: [{ field: "aux", value: 3, frames: 1, lost: true }] },
        ]);
      }),
      { numRuns: 8 },
    );
  });

  it("has a late frame spoil the next, and a cut cable strike all that lie beyond it", async () => {
    const { tell } = gate(COUNTER, COUNTS_ONE);
    const late = await tell([{ kind: "late", axis: "gate1", cycle: 699 }]);
    expect(late.story.faults[0].readings[0].statuses).toEqual([
      { status: 0, cycles: 1 },
      { status: -1, cycles: 1 },
    ]);
    const cut = await tell([{ kind: "cable", axis: "gate1", cycle: 698, cycles: 4 }]);
    expect(cut.story.faults[0].readings).toMatchObject([{ axes: ["gate2", "gate3"], statuses: [{ cycles: 4 }] }]);
    expect(cut.acts).toEqual(["0.7 gate2 s.dpl:5 went false", "0.7 gate2 s.dpl:6 skipped"]);
  });

  it("acts thousands of cycles after the fault, and long before the check", async () => {
    const program = `
      Pos0{
        READ
        Tick% = Tick% + 1
        IF Status% = 0 AND Tick% > 5 THEN Stale% = 1
        IF Tick% = 2601 AND Stale% = 1 THEN
          Alarm% = 1
        ENDIF
      }
    `;
    const { acts, story } = await gate(program, `${NO_ALARM}, at: end`).tell([drop(100)]);
    expect(acts).toEqual([
      "0.1 gate2 s.dpl:4 went true",
      "0.1 gate2 s.dpl:4 ran",
      "2.6 gate2 s.dpl:5 went true",
      "2.6 gate2 s.dpl:6 ran",
    ]);
    expect(story.variables).toEqual([
      { axis: "gate2", name: "Stale%", value: 1, clean: 0, since: 0.1 },
      { axis: "gate2", name: "Alarm%", value: 1, clean: 0, since: 2.6 },
    ]);
  });

  it("needs two faults in order, and the turn is marked", async () => {
    const program = `
      Pos0{
        READ
        SELECT Status%
          CASE -2
            Armed% = 1
          CASE -1
            IF Armed% THEN Alarm% = 1
        ENDSELECT
      }
    `;
    const faults = [
      { kind: "corrupt", axis: "gate2", cycle: 1000, bits: [0] },
      { kind: "extra", axis: "gate2", cycle: 1500 },
    ];
    const turn = { axis: "gate2", cycle: 1500, file: "s.dpl", line: 7 };
    const { acts, story } = await gate(program, NO_ALARM).tell(faults, { turn });
    expect(acts).toEqual([
      "1 gate2 s.dpl:3 went CASE at line 4",
      "1 gate2 s.dpl:5 ran",
      "1.5 gate2 s.dpl:3 went CASE at line 6",
      "1.5 gate2 s.dpl:7 went true",
      "1.5 gate2 s.dpl:7 ran",
    ]);
    expect(story.lines.map((line) => line.turn)).toEqual([false, false, false, true, false]);
  });

  it("passes a damaged value on with no test going otherwise, and trips", async () => {
    const program = `
      Initial{ DIM Table%[4] }
      Pos0{
        READ
        Copy% = Speed%
        Slot% = Speed% + 1
        Found% = Table%[Slot%]
        After% = After% + 1
      }
    `;
    const fault = { kind: "undetected", axis: "gate1", cycle: 50, bits: [36] };
    const { acts, story, text } = await gate(program, NO_ALARM.replace("Alarm", "Found")).tell([fault]);
    expect(story.faults[0].readings[0].damaged).toEqual([{ field: "ref2", sent: 0, read: 16, by: 16 }]);
    expect(acts).toEqual(["0.05 gate1 s.dpl:3 read", "0.05 gate1 s.dpl:5 passed", "0.05 gate1 s.dpl:6 tripped"]);
    expect(story.lines[2].given).toEqual([{ name: "Slot%", value: 17, clean: 1 }]);
    expect(text.filter((line) => /\b51\b/.test(line))).toEqual([expect.stringContaining("gate1 tripped with code 51")]);
  });

  it("is followed through a library's block, an included file, an event and Background", async () => {
    const program = `
      $INCLUDE "alarm.dpl"
      Pos0{
        READ
        Fell% = _Fall(Status%)
        IF Fell% THEN SCHEDULEEVENT(0, 0, 40)
      }
      Event{
        Asked% = 1
      }
      Background{
        DO WHILE Asked% = 0
        LOOP
        DELAY(10)
        CALL alarm:
      }
    `;
    const files = {
      "alarm.dpl": "alarm: {\n  Alarm% = 1\n}\n",
      "blocks.dpl": "(Out%) = _Fall(In%) {\n  Out% = Was% > In%\n  Was% = In%\n}\n",
    };
    const line = gate(program, NO_ALARM, { files, slave: "program: s.dpl, library: [blocks.dpl]" });
    const { acts } = await line.tell([drop(300)]);
    expect(acts).toEqual(
      expect.arrayContaining([
        "0.3 gate2 blocks.dpl:2 passed",
        "0.3 gate2 s.dpl:5 went true",
        "0.3 gate2 s.dpl:8 ran",
        "0.3 gate2 s.dpl:11 went false",
      ]),
    );
    expect(acts.at(-1)).toBe("1.3 gate2 alarm.dpl:2 ran");
  });

  it("has its turn in an assignment, which a loop over an array then acts on", async () => {
    const program = `
      Initial{ DIM Seen%[3] }
      Pos0{
        READ
        Seen%[1] = Status% = -1
        Sum% = 0
        FOR i% = 0 TO 2
          Sum% = Sum% + Seen%[i%]
        LOOP
        Alarm% = Sum%
      }
    `;
    const turn = { axis: "gate2", cycle: 400, file: "s.dpl", line: 4 };
    const { acts, story } = await gate(program, NO_ALARM).tell([{ ...drop(400), kind: "extra" }], { turn });
    expect(acts).toEqual(["3 read", "4 passed", "7 passed", "9 passed"].map((act) => `0.4 gate2 s.dpl:${act}`));
    expect(story.lines[1]).toMatchObject({ turn: true, left: [{ name: "Seen%[1]", value: 1, clean: 0 }] });
  });

  it("harms another axis by a wire", async () => {
    const { acts, story } = await lineOf({
      "a.yaml": `
        duration: 2 s
        axes:
          line: { role: master, broadcast: { speed: 60 rpm } }
          gate: { role: slave, program: s.dpl }
          oven: { program: o.dpl }
        wires: [{ from: gate.pr.18.31, to: oven.pr.18.32, delay: 400 ms }]
        checks: [{ axes: oven, signal: var.Alarm%, equals: 0, at: end }]
      `,
      "s.dpl": `Pos0{\n${READ}\nIF Status% = -1 THEN\n#18.31 = 1\nENDIF\n}`,
      "o.dpl": "Pos0{\nIF #18.32 THEN\nAlarm% = 1\nENDIF\n}",
    }).tell([{ kind: "extra", axis: "gate", cycle: 500 }]);
    expect(acts).toEqual([
      "0.5 gate s.dpl:3 went true",
      "0.5 gate s.dpl:4 ran",
      "0.9 oven o.dpl:2 went true",
      "0.9 oven o.dpl:3 ran",
    ]);
    expect(story.wires).toEqual([
      { axis: "oven", time: 0.9, from: "gate.pr.18.31", name: "#18.32", value: 1, clean: 0 },
    ]);
  });

  it("forgets its count in a power cut, and no line is blamed for that", async () => {
    const { acts, story } = await gate(COUNTER, COUNTS_ONE).tell([{ ...drop(1000, 50), kind: "power" }]);
    expect(acts).toEqual([]);
    expect(story.variables).toContainEqual({ axis: "gate2", name: "Opened%", value: 0, clean: 1, since: 1 });
  });

  it("acts on a trip, which is a fault and so no event", async () => {
    const program = "Pos0{\n  IF #10.01 = 0 THEN\n    Alarm% = 1\n  ENDIF\n}";
    const { acts, story } = await gate(program, `${NO_ALARM}, at: end`).tell([{ ...drop(900, 20), kind: "trip" }]);
    expect(acts).toEqual(["0.9 gate2 s.dpl:2 went true", "0.9 gate2 s.dpl:3 ran"]);
    expect(story.events).toEqual([]);
  });

  it("fails with no fault, and the turn is all that there is to tell", async () => {
    const program = "Pos0{\n  Tick% = Tick% + 1\n  IF Tick% = 1201 THEN\n    Alarm% = 1\n  ENDIF\n}";
    const turn = { axis: "gate1", cycle: 1200, file: "s.dpl", line: 3 };
    const { acts, text } = await gate(program, NO_ALARM).tell([], { turn, vary: { "bus.length": "9 m" } });
    expect(acts).toEqual(["1.2 gate1 s.dpl:3 went true", "1.2 gate1 s.dpl:4 ran"]);
    expect(text[0]).toBe("With bus.length=9 m, it fails with no fault added.");
  });
});

it("tells a script's story by its variables", async () => {
  const script = `
    export default {
      pos0(drive) {
        const [, , aux, status] = drive.CTSyncGetSlaveReferences();
        if (status === 1 && aux & 2) drive.variables["Opened%"]++;
      },
    };
  `;
  const { story } = await gate("", COUNTS_ONE, { slave: "program: s.ts", files: { "s.ts": script } }).tell([drop(700)]);
  expect(story.variables).toEqual([{ axis: "gate2", name: "Opened%", value: 0, clean: 1, since: 0.7 }]);
});

describe("a stock slave", () => {
  const press = (follow, check = "signal: shaft, spread: true, max: 1 deg, at: end") =>
    lineOf({
      "a.yaml": `
        duration: 3 s
        axes:
          line: { role: master, broadcast: { speed: 300 rpm, accel: 1000 rpm/s } }
          roll: { count: 3, role: slave, follow: { accel: 5000 rpm/s, ${follow} } }
        checks: [{ name: in register, axes: roll*, ${check} }]
      `,
    });
  const TIGHT = "signal: lockError, within: 2 deg, from: 900 ms";

  it("takes a damaged frame as a position", async () => {
    const { story, text } = await press('ratio: "7:3"').tell([
      { kind: "undetected", axis: "roll2", cycle: 1500, bits: [31] },
    ]);
    expect(story.faults[0].readings).toMatchObject([{ damaged: [{ field: "ref1", by: -(2 ** 31) }], stock: ["took"] }]);
    expect(story.motion?.axis).toBe("roll2");
    expect(text.join("\n")).toContain("which is 2147483648 (32768 turns) too low");
  });

  it("obeys a damaged run bit, and loses its lock", async () => {
    const { story } = await press("", "signal: locked, equals: 1, from: 1 s").tell([
      { kind: "undetected", axis: "roll2", cycle: 1500, bits: [64] },
    ]);
    expect(story.faults[0].readings[0].stock).toEqual(["obeyed"]);
    expect(story.events[0]).toMatchObject({ axis: "roll2", kind: "lock-lost" });
  });

  it.each([
    ["hold", "held"],
    ["stop", "stopped"],
  ])("with %s, is said to have %s", async (policy, response) => {
    const { story } = await press(`onBadFrame: ${policy}`, TIGHT).tell([drop(1500, 40, "roll1")]);
    expect(story.faults[0].readings).toMatchObject([{ statuses: [{ cycles: 40 }], missed: [], stock: [response] }]);
  });

  it.each([
    ["refuses half the counter's range", 31, "refused"],
    ["refuses a run bit that does not last", 64, "refused"],
    ["takes an error that is within its window", 3, "took"],
  ])("with the guard, %s", async (_, bit, response) => {
    const damage = { kind: "undetected", axis: "roll1", cycle: 1200, bits: [bit] };
    const { story } = await press("guard: true, onBadFrame: hold", TIGHT).tell([damage, drop(1500, 40, "roll1")]);
    expect(story.faults.map(({ readings }) => readings[0].stock)).toEqual([[response], ["held"]]);
  });

  it("misses the start of the line, of which only the run bit is news", async () => {
    const { story } = await press("").tell([drop(1, 60, "roll1")]);
    expect(story.faults[0].readings).toMatchObject([{ missed: [{ field: "aux", value: 1, lost: false }], stock: [] }]);
  });

  it("hears a master that lost its power start again from 0", async () => {
    const { story } = await press("", TIGHT).tell([{ kind: "power", axis: "line", cycle: 1500, cycles: 10 }]);
    const [{ axes, resumed }] = story.faults[0].readings;
    expect(axes).toEqual(["roll1", "roll2", "roll3"]);
    expect(Math.abs(resumed[0].value)).toBeLessThan(10);
  });
});

it("says so when the failure does not come about", async () => {
  const { story, text } = await gate(COUNTER, COUNTS_ONE).tell([drop(700)], { failure: { axis: "gate3" } });
  expect(story.confirmed).toBe(false);
  expect(text[0]).toContain("did not come about");
});

it("gives the steps and the failure of a finding that has no story, with no break within a line", async () => {
  const { plan, tell } = gate(COUNTER, COUNTS_ONE);
  const failure = { ...(await tell([drop(700)])).failure, name: "two\nlines" };
  const steps = [{ at: "700 ms", axes: "gate2", fault: { kind: "drop" } }];
  expect(storyLines({ story: null, failure, steps, vary: {} }, plan)).toEqual([
    expect.stringContaining("700 ms"),
    "two lines: var.Opened% on gate2 was 0 at 3.999 s, and must be 1.",
  ]);
});
