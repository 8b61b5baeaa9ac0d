import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../../limits.ts";
import { camOf, METRE, profileOf } from "../../testing/tables.ts";
import { workbook, zipOf } from "../../testing/workbook.ts";

const HEAD = ["time", "speed"];
const read = (sheets, keys = "", options = {}) => profileOf(workbook(sheets, options), `{ file: t.xlsx, ${keys} }`);
const steady = (name, rpm, state = "visible") => ({ name, state, rows: [HEAD, [0, rpm]] });
const NOTES = { name: "Notes", rows: [["Read me"]] };

describe("a workbook's cell", () => {
  it.each([
    ["a number that text would leave in doubt", 1.125, 1.125],
    ["the noise of arithmetic", ["", "<v>0.30000000000000004</v>"], 0.3],
    ["a number as text", "2,5", 2.5],
    ["a unit of its own", "1.5 m/s", 90],
    ["an inline string in runs", ['t="inlineStr"', "<is><r><t>1</t></r><r><t>2</t></r><rPh><t>3</t></rPh></is>"], 12],
    ["a formula's value", ["", "<f>A1*2</f><v>1.4E2</v>"], 140],
    ["a formula's text", ['t="str"', "<f>A1</f><v>7</v>"], 7],
    ["a unit in its format", ['s="1"', "<v>2</v>"], 120],
    ["a format that only rounds", ['s="2"', "<v>2.75</v>"], 2.75],
  ])("may hold %s", (_, cell, rpm) => {
    const formats = ['0.0 "m/s"', "[Red]0.0E+00;-0"];
    expect(read([{ rows: [HEAD, [0, cell]] }], "", { formats })).toEqual({ rows: [[0, rpm]], warnings: [] });
  });

  it.each([21, 47, "[h]:mm:ss", "mm:ss.000", "[ss]"])("is a time of days under the format %j", (format) => {
    const rows = [
      ["time (ms)", "speed"],
      ...[0, 10, 90.125, 90_000].map((s) => [['s="1"', `<v>${s / 86_400}</v>`], 1]),
    ];
    expect(read([{ rows }], "", { formats: [format] }).rows.map(([time]) => time)).toEqual([0, 10, 90.125, 90_000]);
  });

  it.each([
    [null, "This row has no speed."],
    ["1.250", "`1.250` could mean 1250 or 1.25."],
    [['t="e"', "<v>#REF!</v>"], "`#REF!` is not a number."],
    [['t="b"', "<v>1</v>"], "`TRUE` is not a number."],
    [["", "<f>B2*2</f><v></v>"], "The formula `=B2*2` has no saved value."],
    [['s="1"', "<v>45292</v>"], "`date 2024-01-01` is not a number."],
    [['s="2"', "<v>0.5</v>"], "`50%` is not a speed."],
  ])("is refused as %j, by its sheet and address", (cell, problem) => {
    const sheet = { name: "R &amp; D", rows: [HEAD, [0, 0.5], [], [1, cell]] };
    expect(read([sheet], "", { formats: [14, 9] })).toContain(`t.xlsx (sheet R & D, cell B4): ${problem}`);
  });

  it("is not taken for 0 where its writer could not work out the formulas", () => {
    const formulas = (values, calculation) => {
      const rows = values.map((value, time) => [time, ["", `<f>A${time + 2}*5</f><v>${value}</v>`]]);
      return read([{ rows: [HEAD, ...rows] }], "", { calculation });
    };
    expect(formulas([0, 0], 'fullCalcOnLoad="1"')).toContain("cell B3): The formula `=A3*5` has no saved value.");
    expect(formulas([0, 5], 'fullCalcOnLoad="1"').rows.flat()).toEqual([0, 0, 1, 5]);
    expect(formulas([0], "").rows).toEqual([[0, 0]]);
  });

  it("holds for each row that it is merged over", () => {
    const rows = [
      [null, "Knife"],
      [],
      [null, "Master_x000D_\n(deg)", "Slave", "Shape"],
      [null, null, "[mm]"],
      [null, 0, 0],
      [null, 90, 500, "cosine"],
      [null, 180, null],
    ];
    const file = workbook([{ rows, merges: ["B1:D1", "B3:B4", "D3:D4", "C6:C7", "D6:D7"] }]);
    const segments = [
      [16_384, 32_768, 0, 1],
      [16_384, 0, 0, 1],
    ];
    expect(camOf("t.xlsx", file, METRE)).toEqual({ rows: segments, warnings: [] });
  });

  it("needs no address, and may have a prefix", () => {
    const text = (word) => `<x:c t="inlineStr"><x:is><x:t>${word}</x:t></x:is></x:c>`;
    const values = "<x:c><x:v>1</x:v></x:c><x:c><x:v>2</x:v></x:c>";
    const sheet = `<x:worksheet><x:row><x:c/>${HEAD.map(text).join("")}</x:row><x:row><x:c/>${values}</x:row></x:worksheet>`;
    expect(read([{ rows: [] }], "", { others: { "xl/sheet0.xml": sheet } }).rows).toEqual([[1, 2]]);
  });
});

describe("a workbook's sheet", () => {
  const SHEETS = [steady("Old", 1, "hidden"), NOTES, steady("Day", 2), steady("2", 3)];

  it.each([
    ["sheet: day", 2],
    ["sheet: 3", 3],
    ['sheet: "2"', 3],
    ["sheet: Old", 1],
  ])("is chosen by %s", (keys, rpm) => {
    expect(read(SHEETS, keys)).toEqual({ rows: [[0, rpm]], warnings: [] });
  });

  it("is by default the first that is shown and has the headings", () => {
    expect(read(SHEETS.slice(0, 3))).toEqual({ rows: [[0, 2]], warnings: [] });
    expect(read(SHEETS)).toEqual({ rows: [[0, 2]], warnings: [expect.stringContaining("`2` has such a table too")] });
  });

  it.each([
    [SHEETS, "sheet: 2", "This could be the sheet called `2`, or `Day` by its number."],
    [SHEETS, "sheet: Night", "no sheet `Night`. Give the name or the number of `Notes` (1), `Day` (2) or `2` (3)."],
    [[NOTES, { name: "Empty", rows: [] }], "", "None of the sheets `Notes`, `Empty` has the headings"],
    [[SHEETS[0]], "", "shows no sheet"],
  ])("is refused in case %#", (sheets, keys, problem) => {
    expect(read(sheets, keys)).toContain(problem);
  });
});

describe("a file", () => {
  const compound = (stream) => Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);

  it.each([
    ["is an .xls workbook", compound("Workbook")],
    ["is encrypted. Save a copy with no password.", compound("EncryptedPackage")],
    ["is an OpenDocument file", zipOf({ mimetype: "application/vnd.oasis.opendocument.spreadsheet" })],
    ["is a zip archive, but not an .xlsx workbook", zipOf({ "a.txt": "a" })],
    ["It is damaged", workbook([steady("A", 1)]).subarray(0, 300)],
    ["It is damaged", workbook([steady("A", 1)], { others: { "xl/sheet0.xml": "<worksheet><row><c>" } })],
  ])("that %s says so", (problem, bytes) => {
    expect(profileOf(bytes, "t.xlsx")).toContain(problem);
  });

  it("need not list the parts that are at their usual paths", () => {
    const others = {
      "_rels/.rels": "<Relationships/>",
      "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="r0" Target="sheet0.xml"/></Relationships>',
      "xl/sharedStrings.xml": "<sst><si><t>time</t></si><si><t>speed</t></si></sst>",
    };
    expect(read([steady("A", 7)], "", { others })).toEqual({ rows: [[0, 7]], warnings: [] });
  });

  it("is refused past the limit when unpacked, whatever it declares", () => {
    const bytes = workbook([steady("A", 1)], { others: { "xl/sheet0.xml": Buffer.alloc(LIMITS.workbookBytes, " ") } });
    expect(profileOf(bytes, "t.xlsx")).toContain("unpacks to 101 MB. The limit for a workbook is 100 MB");
    for (const size of [0, 1000]) {
      // The size stands 8 bytes before the name in an entry's own header, and 22 before it in the directory.
      bytes.writeUInt32LE(size, bytes.indexOf("xl/sheet0.xml") - 8);
      bytes.writeUInt32LE(size, bytes.lastIndexOf("xl/sheet0.xml") - 22);
      expect(profileOf(bytes, "t.xlsx")).toContain("unpacks to more than it declares");
    }
  });

  it("with a wrong byte is refused, or else read rightly", () => {
    const whole = workbook([steady("A", 7)]);
    const property = fc.property(fc.nat(whole.length - 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
      const bytes = Buffer.from(whole);
      bytes[at] ^= flip;
      const result = profileOf(bytes, "t.xlsx");
      expect(typeof result === "string" || String(result.rows) === "0,7").toBe(true);
    });
    fc.assert(property, { numRuns: 200 });
  });
});
