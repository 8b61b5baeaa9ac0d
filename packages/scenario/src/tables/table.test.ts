import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { load } from "../testing/files.ts";
import { camOf, METRE, profileOf } from "../testing/tables.ts";

const RAMP = [
  [0, 0],
  [2, 90],
];

describe("a speed profile", () => {
  it.each([
    "Press 2, night shift,\nTime(sec),Velocity(mps)\n0,0\n2,1.5",
    "Time;Web Speed\ns;m/min\n0;0\n2;90,0",
    "Time,Speed\n[ms],(m/s)\n0,0\n2000,1.5",
    '"time\n(s)", "speed\n(m/min)"\n0,0\n2,90',
    '"12 inch roll\ntime,speed\n0,0\n2,90',
    "Test Time, secs\tTarget Speed, km/h\n0\t0\n2\t5.4",
    "time_seconds,speed_meters_per_second\n0,0\n2,1.5",
    "elapsedTimeMs,lineSpeed_m_s\n0,0\n2000,1.5",
    "<t>,<v>\n-,kph\n0,0\n2,5.4",
    "Time in s,Speed in mm/s\n0,0\n2,1500",
    "Time (hh:mm:ss.000),Speed (m/s)\n00:00:00.000,0\n00:00:02.000,1.5",
    "Time,Speed\nh:mm:ss,m/s\n0:00:00,0\n0:00:02,1.5",
    "Time （s）,m/min\n0,0\n2,90",
    "time,speed (ft/min)\n0:00:00,0\n0:00:02,1.5 m/s",
  ])("is read from %j", (text) => {
    expect(profileOf(text)).toEqual({ rows: RAMP, warnings: [] });
  });

  it("takes a mile for 1,609.344 m", () => {
    expect(profileOf("time,speed (mph)\n0,60").rows).toEqual([[0, 1609.344]]);
  });

  it.each([
    ["secs,v\n0,0\n2,1.5", "columns: { time: secs, speed: v }, units: { speed: m/s }"],
    ["a,grade,b (m/s)\n0,1,0\n2000,1,1.5", "columns: { time: A, speed: b }, units: { time: ms }"],
    ["logSecs,logMps,grade\n0,0,0\n2,1.5,0", "columns: { time: logSecs, speed: logMps }"],
    ["0;0\n90;2,0", "columns: { time: 2, speed: 1 }, units: { time: s, speed: m/min }"],
    ["Log\nZeit (ms),Tempo\n,m/s\n0,0\n2000,1.5", "columns: { time: 1, speed: 2 }"],
    ["time,speed (U/min)\n0,0\n2,90", "units: { speed: rpm }"],
    ["time,speed (rpm)\ns,m/s\n0,0\n2,1.5", "units: { speed: m/s }"],
    ["t,Roll speed (rpm),Web speed (rpm)\n0,1,0\n2,1,90", "columns: { speed: Web speed }"],
  ])("is read from %j with %s", (text, keys) => {
    expect(profileOf(text, `{ file: t.csv, ${keys} }`)).toEqual({ rows: RAMP, warnings: [] });
  });

  it.each([
    [
      "Log, 2\nlogSecs,logMps,grade\n0,0,0",
      "",
      "t.csv:2:1: This table has no columns for `time` and `speed`. Its headings are `logSecs`, `logMps`, `grade`. Say which is which by naming it with `{ file: FILE, columns: { time: HEADING, speed: HEADING }, units:",
    ],
    ["time,Speed knots\n0,1", "", "t.csv:1:1: This table has no column for `speed`."],
    ["Dwell time,speed\n0,1", "", "no column for `time`"],
    ["s,v (m/s)\n0,1", "", "no column for `time`"],
    [
      "t,Roll speed,Web speed\n0,1,1",
      "",
      "t.csv:1:14: This is a second speed column: it could be `Roll speed` (2) or `Web speed` (3).",
    ],
    ["t,v,v\n0,1,1", "columns: { speed: v }", "This is a second speed column"],
    ["t,v\n0,1", "columns: { time: v, speed: v }", "One column cannot be both time and speed."],
    [
      "t,web\n0,1",
      "columns: { speed: wep }",
      "The table has no column `wep`. Its headings are `t`, `web`. Did you mean `web`?",
    ],
    ["t,web\n0,1", "columns: { speed: 3 }", "The table has no column `3`."],
    ["time,Web speed\n0,90", "", "t.csv:1:6: These speeds have no unit"],
    [
      "time,speed (rpm)\n0,1",
      "units: { speed: m/s }",
      "The table says that its speed is in `rpm`, and this says `m/s`.",
    ],
    ["time,speed (rpm)\ns,m/s\n0,1", "", "t.csv:2:3: This says that the speed is in `m/s`, and above it says `rpm`."],
    ["time,speed\ns,knots\n0,1", "", "t.csv:2:3: `knots` is not a unit of a speed."],
    ['"time\n(s)","speed\n(mm)"\n0,1', "", "t.csv:2:7: `mm` is not a unit of a speed."],
    ["time,speed\n0,1", "units: { time: m }", "`m` is not a unit of a time."],
    ["time (hh:mm:ss),speed\n0.5,1", "", "`0.5` is not a time in hours, minutes and seconds."],
    ["time,speed\n1:30,1", "", "`1:30` is not a time in hours, minutes and seconds."],
    ["time,speed\n0,1", "sheet: 1", "t.csv is not a workbook"],
  ])("is refused as %j with %j", (text, keys, problem) => {
    expect(profileOf(text, `{ file: t.csv, ${keys} }`)).toContain(problem);
  });

  it.each([
    ["time,Web speed\n0,90", "", "are taken for rpm"],
    ["millis,speed\n5,90", "columns: { time: millis }", "are taken for seconds"],
    ["time,speed\n08:00:00,90", "", "looks like a time of day"],
    ["time,speed,Web speed,speed_mps\n0,90,1,1", "", "`Web speed` is not used"],
  ])("warns of %j", (text, keys, warning) => {
    const { rows, warnings } = profileOf(text, `{ file: t.csv, ${keys} }`, "");
    expect([rows[0][1], warnings[0]]).toEqual([90, expect.stringContaining(warning)]);
  });

  it.each(["s,m/s\ntime,speed\n0,2", "time,speed\n0,1 m/s\n1,1 m/s\n2,2", "time,speed,unit\n0,2,m/s"])(
    "warns that a bare speed is in rpm beside the linear unit of %j",
    (text) => {
      const { rows, warnings } = profileOf(text, "{ file: t.csv, columns: { speed: speed } }");
      expect([rows.at(-1)[1], warnings]).toEqual([2, [expect.stringContaining("are taken for rpm")]]);
    },
  );

  it("is the same whatever the order of its columns, the delimiter and the place of its units", () => {
    const layout = fc.record({
      order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
      delimiter: fc.constantFrom(",", ";", "\t", "|"),
      title: fc.constantFrom("", "Trial 4\n\n", '"A, long\ntitle"\n'),
      heading: fc.constantFrom(
        (n, u) => `${n} (${u})`,
        (n, u) => `"${n}\n[${u}]"`,
        (n, u) => `${n}_${u}`,
        undefined,
      ),
    });
    const property = fc.property(layout, ({ order, delimiter, title, heading }) => {
      const [names, units] = [
        ["Elapsed time", "Line Speed", "Load"],
        ["ms", "m/s", "N"],
      ];
      const head = heading ? [names.map((name, at) => heading(name, units[at]))] : [names, units];
      const lines = [...head, [0, 0, 7], [2000, 1.5, 7]].map((cells) => order.map((at) => cells[at]).join(delimiter));
      expect(profileOf(title + lines.join("\n")).rows).toEqual(RAMP);
    });
    fc.assert(property, { numRuns: 60 });
  });

  it("may be named with its keys in a step", () => {
    const step = "{ at: 0, broadcast: { profile: { file: t.csv, units: { speed: m/s } } } }";
    const text = `duration: 1 s\naxes: { line: { ${METRE} role: master, broadcast: { profile: t.csv } } }\ntimeline: [${step}]`;
    const { axes, timeline } = load({ "a.yaml": text, "t.csv": "time,speed\n0,2" });
    expect(axes[0].broadcast.profile.speedsRpm).toEqual([2]);
    expect(JSON.stringify(timeline)).toContain('"speedsRpm":[120]');
  });
});

describe("lengths in a table", () => {
  it("go by the mechanics of each axis that reads it", () => {
    const axis = (size) => `{ role: slave, mechanics: { lead: ${size} }, cam: t.csv }`;
    const text = `duration: 1 s\naxes: { line: { ${METRE} role: master }, a: ${axis("10 mm")}, b: ${axis("40 mm")} }`;
    const { axes } = load({ "a.yaml": text, "t.csv": "in (mm),out (mm)\n250,20" });
    const lengths = axes.slice(1).map(({ cam: [segment] }) => [segment.in.counts, segment.out]);
    expect(lengths).toEqual([
      [16_384, { counts: 131_072, isAngle: true }],
      [16_384, { counts: 32_768, isAngle: true }],
    ]);
  });

  it("are one error with no mechanics, however many rows there are", () => {
    const errors = [
      profileOf("time,speed (m/min)\n0,1\n1,2\n2,3", "t.csv", ""),
      profileOf("time,speed\n0,1 m/s\n1,2 m/s", "t.csv", ""),
      camOf("t.csv", "master,slave (mm)\n0,0\n1,1\n2,2"),
      camOf("[{ in: 1, out: 1 mm }, { in: 1, out: 2 mm, offset: 1 mm }]"),
    ];
    for (const error of errors) expect(error).toMatch(/^[^\n]*needs `mechanics`[^\n]*`mechanics: \{[^\n]*$/);
  });
});

describe("a CAM's table", () => {
  it.each([
    ["Master Position (counts),Slave Position (counts)\n0,0\n16384,32768", "t.csv"],
    ["Follower [rev];Leader [deg]\n0;0\n0,5;90", "t.csv"],
    ["MasterPos,SlavePos\nmm,m\n0,0\n250,0.5", "t.csv"],
    ["Master,Slave\nAngle,Position\n°,mm\n0,0\n90,500", "t.csv"],
    ["x,y\n0,0\n90,500", "{ file: t.csv, columns: { master: x, slave: y }, units: { master: deg, slave: mm } }"],
    ["in,out\n0,0\n16384,32768", "{ file: t.csv, rows: points }"],
    ["Master step,Slave step\n16384,32768", "{ file: t.csv, columns: { in: 1, out: 2 } }"],
  ])("is read from %j", (text, named) => {
    expect(camOf(named, text, METRE)).toEqual({ rows: [[16_384, 32_768, 0, 0]], warnings: [] });
  });

  it("warns that positions with no unit are counts, where they could be lengths", () => {
    expect(camOf("t.csv", "master,slave\n0,0\n450,600", METRE).warnings).toHaveLength(2);
    expect(camOf("t.csv", "master,slave\n0,0\n450,600").warnings).toEqual([]);
  });

  it.each([
    ["Master length,Slave length\n1,1", "", "has no columns for `in` and `out`, or `master` and `slave`"],
    ["Master,Leader angle,Slave pos,Slave angle\n0,0,0,0", "", "a second slave column"],
    ["a,b\n1,1", "columns: { master: a, out: b }", "No table has all of these columns."],
    ["in,out\n1,1", "units: { master: deg }", "has no master column for this unit"],
    ["master,slave,shape\n0,0,\n5,5,spline\n9,6,smooth", "", "t.csv:3:5: `spline` is not an interpolation."],
    ["in,out,offset\n0,0,0\n5,5,1", "rows: points", "t.csv:3:5: A point has no offset."],
  ])("is refused as %j with %j", (text, keys, problem) => {
    expect(camOf(`{ file: t.csv, ${keys} }`, text)).toContain(problem);
  });
});
