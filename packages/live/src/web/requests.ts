import { InputError } from "@ctsync/scenario";
import { LIMITS, MAX_SPEED, MIN_SPEED } from "../limits.ts";
import type { Request, RequestId, Requests, RequestType, Speed } from "../protocol.ts";
import { Refusal, unknownName } from "../refusal.ts";

const MIN_RATE = 100;
const MAX_ID_LENGTH = 256;

/** What a value must be, in words and as a test. */
type Rule = readonly [must: string, holds: (value: unknown) => boolean];

const isText = (value: unknown): value is string => typeof value === "string";
const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const optional = ([must, holds]: Rule): Rule => [must, (value) => value === undefined || holds(value)];
const whole = (min: number): Rule =>
  optional([`a whole number, ${min} or more`, (value) => Number.isSafeInteger(value) && Number(value) >= min]);
const listOf = (what: string, holds: Rule[1]): Rule => [
  `a list of at most ${LIMITS.channels} ${what}`,
  (value) => Array.isArray(value) && value.length <= LIMITS.channels && value.every(holds),
];

const text: Rule = ["text", isText];
const flag = optional(["true or false", (value) => typeof value === "boolean"]);
const texts = listOf("texts", isText);
const axes = optional(["a name, a glob or a list of them", (value) => isText(value) || texts[1](value)]);
const speed: Rule = [
  `a number from ${MIN_SPEED} to ${MAX_SPEED}, or "max"`,
  (value) => value === "max" || (typeof value === "number" && value >= MIN_SPEED && value <= MAX_SPEED),
];
/** For the parts of a timeline step, which the scenario's own rules check. */
const given: Rule = ["given", (value) => value !== undefined];
const selection = {
  channels: optional(
    listOf('maps of "axis" and "signal"', (value) => isMap(value) && isText(value.axis) && isText(value.signal)),
  ),
  axes,
  signals: optional(texts),
};

const RULES: { [T in RequestType]: Record<keyof Requests[T]["takes"], Rule> } = {
  hello: { version: whole(0) },
  state: {},
  result: {},
  run: { untilCycle: whole(0) },
  pause: {},
  step: { cycles: whole(0), for: optional(text) },
  restart: { paused: flag },
  speed: { speed },
  subscribe: { ...selection, maxRate: whole(MIN_RATE), events: flag, state: flag, machineUnits: flag },
  unsubscribe: {},
  read: selection,
  get: { axis: text, parameters: texts },
  set: { axes, values: given },
  do: { axes, statements: given },
  fault: { axes, kind: given, for: given, bits: optional(given) },
  apply: { step: ["a map, like a step of a timeline", isMap] },
  save: {},
};

/** Null when the message has none that can be given back. */
export function idOf({ id }: Record<string, unknown>): RequestId | null {
  if (typeof id === "number") return Number.isFinite(id) ? id : null;
  return typeof id === "bigint" || (isText(id) && id.length <= MAX_ID_LENGTH) ? id : null;
}

export function parseRequest(message: Record<string, unknown>): Request {
  const { type, id, ...fields } = message;
  const types = Object.keys(RULES);
  if (!isText(type)) throw new Refusal("invalid", `A request needs a "type": one of ${types.join(", ")}.`);
  if (!types.includes(type)) throw unknownName("request type", type, types);
  if ((id ?? null) !== idOf(message)) throw new Refusal("invalid", 'The "id" must be a number or a short text.');
  const rules: Record<string, Rule> = RULES[type as RequestType];
  const stray = Object.keys(fields).find((key) => !Object.hasOwn(rules, key));
  if (stray !== undefined) throw unknownName(`key of ${type}`, stray, ["type", "id", ...Object.keys(rules)]);
  // Many languages write a field that has no value as null.
  const request = Object.fromEntries(Object.entries(message).filter(([, value]) => value !== null));
  for (const [key, [must, holds]] of Object.entries(rules)) {
    if (!holds(request[key])) throw new Refusal("invalid", `In ${type}, "${key}" must be ${must}.`);
  }
  return request as Request;
}

/** The value of `--speed`. */
export function parseSpeed(written: string): Speed {
  const value = written.toLowerCase() === "max" ? "max" : Number(written.replace(/x$/i, ""));
  if (speed[1](value)) return value;
  throw new InputError(`--speed cannot be "${written}".`, `Give ${speed[0]}.`);
}
