import { describe, expect, it } from "vitest";
import { camOf, METRE } from "../testing/tables.ts";

const listed = (keys, rows) =>
  JSON.stringify(rows.map((row) => Object.fromEntries(row.map((value, at) => [keys[at], value]))));
const points = (...rows) => listed(["master", "slave", "interpolation"], rows);
const segments = (...rows) => listed(["in", "out", "offset"], rows);

describe("a CAM of points", () => {
  it("is the movements between them, each with the shape of the way to its point", () => {
    const rows = [
      [3000, 3000, 0, 0],
      [2000, -1000, 0, 1],
    ];
    expect(camOf(points([0, 0], [3000, 3000], [5000, 2000, "cosine"]))).toEqual({ rows, warnings: [] });
  });

  it("keeps the fractions of its lengths", () => {
    const { rows } = camOf(points([0, 0], ["1 mm", "1 deg"], ["450 mm", "1 rev"]), "", METRE);
    expect(rows[0][0] + rows[1][0]).toBeCloseTo(29_491.2, 9);
    expect(rows[0][1]).toBeCloseTo(65_536 / 360, 9);
  });

  it.each([
    [points([100, 50], [300, 150]), "The first point is not 0, 0."],
    [points([0, 50], [200, 150]), "The first point is not 0, 0."],
    [points([0, 0, "cosine"], [200, 100]), "the first point's does nothing"],
    [points([0, 0], [200, 100], ["1 rev", 100]), "This is in counts, among angles or lengths"],
  ])("warns of %s", (cam, warning) => {
    const { rows, warnings } = camOf(cam);
    expect([rows[0], warnings]).toEqual([[200, 100, 0, 0], [expect.stringContaining(warning)]]);
  });

  it.each([
    [points([0, 0]), "a.yaml:4:41: This CAM has only one point."],
    [points([0, 0], [5, 1], [5, 2]), "a.yaml:4:87: The master does not move forward to this point."],
    [points([0, 0], [0.5, 1]), "less than one count"],
    [points([0, 0], [1, "40000 rev"]), "The slave moves 2^31 counts or more"],
    [points([0, 0], [1]), "The key `slave` is missing."],
    ["[{ master: 0, slave: 0 }, { in: 1, out: 1 }]", "With `in`, this CAM mixes points and segments."],
    ["[{ in: 1, out: 1 }, { master: 2, slave: 2 }]", "With `master`, this CAM mixes"],
  ])("is refused as %s", (cam, problem) => {
    expect(camOf(cam)).toContain(problem);
  });

  it("may have one point more than the APC has segments, and no more", () => {
    const table = (count, shape = "") =>
      `master,slave,interpolation\n${Array.from({ length: count }, (_, n) => `${n * 10},${(n % 2) * 10},${shape}`).join("\n")}`;
    expect(camOf("t.csv", table(65_536)).rows).toHaveLength(65_535);
    expect(camOf("t.csv", table(65_537))).toContain("more than 65,535 CAM segments");
    expect(camOf("t.csv", table(40_000, "smooth"))).toMatch(
      /^t.csv:32770:1: Here the CAM passes the limit of 65,535[^\n]*$/,
    );
  });
});

describe("points that are written as segments", () => {
  const TOTALS = [
    [3000, 3000],
    [5000, 2000],
    [9000, 400],
  ];
  const inBothForms = (rows) => [camOf(segments(...rows)), camOf("t.csv", `in,out,offset\n${rows.join("\n")}`)];

  it.each([0, -180])("are refused if they start at %d", (first) => {
    for (const error of inBothForms([[first, 0], ...TOTALS]))
      expect(error).toMatch(/^[^\n]*These look like points[^\n]*`master` and `slave`[^\n]*$/);
  });

  it("are read as segments with a warning if not", () => {
    for (const { rows, warnings } of inBothForms(TOTALS)) {
      expect(rows.map((row) => row.slice(0, 2))).toEqual(TOTALS);
      expect(warnings).toEqual([expect.stringMatching(/look like points.*start with the point 0, 0/)]);
    }
  });

  it("can be said to be segments", () => {
    const table = camOf("{ file: t.csv, rows: segments }", `in,out\n${TOTALS.join("\n")}`);
    for (const { rows, warnings } of [table, camOf(`{ segments: ${segments(...TOTALS)} }`)])
      expect([rows.length, warnings]).toEqual([3, []]);
  });

  it.each(["1,1 2,2", "1,1 2,2 2,3", "1,1 2,2 1,1 4,-4", "1,5 2,1 3,-6", "1,1,1 2,2 3,3"])("are not %s", (rows) => {
    for (const { warnings } of inBothForms(rows.split(" ").map((row) => row.split(",")))) expect(warnings).toEqual([]);
  });
});
