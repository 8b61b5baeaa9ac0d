import {
  describeParameter,
  formatParameter,
  type ParameterInfo,
  type ParameterValue,
  parseParameter,
} from "@ctsync/axis-node";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Scalar } from "../input/tree.ts";
import { Misread } from "../values/decimal.ts";
import { MOTIONS } from "../values/motion.ts";
import { QUANTITIES, type QuantityKind, readQuantity } from "../values/quantity.ts";
import { quote } from "../wording.ts";
import { type Amount, linearForms, speed } from "./amount.ts";
import { entriesOf, type Reader } from "./reader.ts";
import { readTruth, truthForms, word } from "./scalars.ts";
import { amountForms } from "./schema/amounts.ts";
import { parameterGroups } from "./schema/parameter-keys.ts";
import { anyOf, expecting, type Schema } from "./schema/schema.ts";

/** The parameters with a decimal point are all speeds. */
const SPEED: QuantityKind = { ...MOTIONS.speed, bareUpTo: Number.POSITIVE_INFINITY };
const ENTRIES = entriesOf(word);

/** A speed with a unit, which each axis has its own number for. */
interface WrittenSpeed {
  readonly info: ParameterInfo;
  readonly speed: Amount;
}

export type WrittenParameter = ParameterValue | WrittenSpeed;

export function hasUnit(parameter: WrittenParameter): parameter is WrittenSpeed {
  return "speed" in parameter;
}

/** `{ 18.11: 100 }`. */
export const PARAMETER_VALUES: Reader<WrittenParameter[]> = {
  schema: () => ({
    type: "object",
    patternProperties: Object.fromEntries(parameterGroups().map(({ info, pattern }) => [pattern, valueSchema(info)])),
    additionalProperties: false,
  }),
  read: (node, log) => ENTRIES.read(node, log)?.flatMap(({ key, value }) => readParameter(key, value, log) ?? []),
};

function kindOf({ decimals }: ParameterInfo): QuantityKind {
  return decimals > 0 ? SPEED : QUANTITIES.number;
}

function rangeOf({ min, max, decimals }: ParameterInfo): number[] {
  return [min, max].map((raw) => raw / 10 ** decimals);
}

function valueSchema(info: ParameterInfo): Schema {
  const [min, max] = rangeOf(info);
  const amounts =
    info.decimals > 0
      ? [...amountForms({ ...SPEED, units: MOTIONS.speed.rotary.units }, min, max), ...linearForms(MOTIONS.speed, min)]
      : amountForms(QUANTITIES.number, min, max);
  const forms = [...amounts, ...truthForms(max >= 1)];
  return anyOf(expecting(`a number from ${min} to ${max}`), ...forms);
}

function readParameter(key: Scalar, written: Scalar, log: ProblemLog): WrittenParameter | undefined {
  const id = parseParameter(key.text);
  if (id === undefined) {
    const [, menu, digit] = /^#?(\d\d?)\.(\d)$/.exec(key.text) ?? [];
    if (!menu) return log.error(key, `${quote(key.text)} is not a parameter.`, "Write it like `18.11`.");
    return log.error(
      key,
      `${quote(key.text)} could mean #${menu}.0${digit} or #${menu}.${digit}0.`,
      "Write both digits.",
    );
  }
  const name = `#${formatParameter(id)}`;
  const info = describeParameter(id);
  if (!info) return log.error(key, `There is no parameter ${name}.`, "The menus are 0 to 22, 70 to 75 and 80 to 91.");
  if (info.access === "read-only") return log.error(key, `${name} is read-only.`, `It is: ${info.name}.`);

  const truth = readTruth(written.text);
  const read = truth === undefined ? readQuantity(written.text, kindOf(info)) : { value: Number(truth), unit: "" };
  if (read instanceof Misread) return log.error(written, read.message, read.hint);
  if (read.unit === "") return inRange(info, read.value, { written, isPhysical: false }, log);
  const withUnit = speed.read(written, log);
  return withUnit && { info, speed: withUnit };
}

/** A value that was worked out from a length is rounded with no warning, as nearly every one would draw it. */
export function inRange(
  info: ParameterInfo,
  value: number,
  { written, isPhysical }: Pick<Amount, "written" | "isPhysical">,
  log: ProblemLog,
): ParameterValue | undefined {
  const name = `#${formatParameter(info.id)}`;
  const [min, max] = rangeOf(info);
  if (value < min || value > max)
    return log.error(written, `${name} cannot be ${value}.`, `Its range is ${min} to ${max}.`);
  if (info.modelled && !isPhysical && Number(value.toFixed(info.decimals)) !== value) {
    log.warn(written, `${name} has ${info.decimals} decimal places, so ${value} is rounded.`);
  }
  return { id: info.id, value };
}
