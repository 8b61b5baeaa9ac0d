import { expect, it } from "vitest";
import { compile } from "../testing/toy-drive.ts";
import { instrument } from "./instrument.ts";
import { outline, sharedName } from "./outline.ts";

const { unit } = compile(`$DEFINE HEIGHT Top%
(Out%) = _Last(In%, Log%[]) {
  Log%[0] = In%
  Out% = Log%[1]
}
Initial{ DIM Table%[4] }
Pos0{
  IF HEIGHT > #18.11 THEN
    Table%[At%] = Table%[0]
  ELSEIF Low% THEN
    EXIT
  ELSE
    #18.12 = _Last(Low%, Table%)
  ENDIF
  FOR i% = 1 TO Count%
    Sum% = Sum% + 1
  LOOP
  SELECT Mode%
    CASE 1
      CALL tidy:
  ENDSELECT
}
Background{ CALL tidy: }
tidy: { Sum% = 0 }
`);

it("says what each statement and test reads and writes, what leads to it, and whether it steers", () => {
  const told = outline(unit).map(({ at, points, reads, writes, under, steers }) =>
    [at.line, points[0].way && "test", ...[...reads].sort(), ">", ...[...writes].sort()]
      .concat(under && `under ${under.at.line}`, steers && "steers")
      .filter(Boolean)
      .join(" "),
  );
  expect(told.sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10))).toEqual([
    "3 _Last.In% > _Last.Log%[]",
    "4 _Last.Log%[] > _Last.Out%",
    "8 test #1811 Top% >",
    "9 At% Table%[] > Table%[] under 8",
    "10 test Low% > under 8",
    "11 > under 10 steers",
    "13 Low% Table%[] _Last.Log%[] _Last.Out% > #1812 Table%[] _Last.In% _Last.Log%[] under 10 steers",
    "15 Count% > i%",
    "15 test Count% i% > steers",
    "16 Sum% > Sum%",
    "18 test Mode% >",
    "20 > under 18 steers",
    "23 > steers",
    "24 > Sum%",
  ]);
});

it("numbers its points as coverage does", () => {
  const { points } = instrument(unit);
  for (const { at, points: own } of outline(unit))
    for (const { index, way } of own)
      expect(points[index]).toEqual(way ? { kind: "way", at, way } : { kind: "statement", at });
});

it("gives the copies of a block's variable one name", () => {
  expect(["Sum%", "_Edge.2.Was%", "_Outer.1._Edge.12.Was%"].map(sharedName)).toEqual([
    "Sum%",
    "_Edge.Was%",
    "_Edge.Was%",
  ]);
});
