import type { DocumentFields } from "../format/document.ts";
import { SIZE_KEYS } from "../format/mechanics.ts";
import { entryOf } from "../input/tree.ts";
import type { Check, MachineUnits, ShownUnit } from "../plan.ts";
import { Misread } from "../values/decimal.ts";
import { findUnit, QUANTITIES, type QuantityKind, readQuantity, sizeOf } from "../values/quantity.ts";

const { travel, linearSpeed } = QUANTITIES;

/** Speeds are shown as the line's is first written, or else a check's. Lengths are in inches if the mechanics are. */
export function planMachineUnits({ axes = [], timeline = [] }: DocumentFields, checks: readonly Check[]): MachineUnits {
  const speeds = [...axes.map(({ value }) => value), ...timeline].map((each) => each.broadcast?.speed?.written.text);
  const sizes = axes.flatMap(({ value: { mechanics } }) =>
    SIZE_KEYS.map((key) => mechanics && entryOf(mechanics.node, key)?.value),
  );
  const ofSizes = unitsOf(
    sizes.map((node) => (node?.kind === "scalar" ? node.text : undefined)),
    travel,
  );
  const isImperial = ofSizes.length > 0 && ofSizes.every((unit) => unit === "in" || unit === "ft");
  const ofChecks = checks.map(({ shown }) => shown.unit).filter((unit) => findUnit(linearSpeed, unit));
  const [speed = isImperial ? "ft/min" : "m/min"] = [...unitsOf(speeds, linearSpeed), ...ofChecks];
  return { length: shownAs(isImperial ? "in" : "mm", travel), speed: shownAs(speed, linearSpeed) };
}

/** Of the texts that are of that kind. */
function unitsOf(texts: readonly (string | undefined)[], kind: QuantityKind): string[] {
  return texts.flatMap((text) => {
    const read = text === undefined ? undefined : readQuantity(text, kind);
    return !read || read instanceof Misread || read.unit === "" ? [] : [read.unit];
  });
}

function shownAs(unit: string, kind: QuantityKind): ShownUnit {
  return { unit, size: sizeOf(findUnit(kind, unit) ?? { spellings: [] }) };
}
