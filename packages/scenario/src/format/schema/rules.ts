import type { Schema } from "./schema.ts";

// What the keys of one mapping need of each other. Planning enforces these, and here they are told to an editor.

const NOT_NULL = { not: { type: "null" } };
/** yaml-language-server lets a merged key hide the mapping's own, so a mapping with one is left to `validate`. */
const UNMERGED = { propertyNames: { not: { const: "<<" } } };
/** Text that has a `${name}` in it. */
export const REFERENCE: Schema = { type: "string", pattern: String.raw`\$\{[^{}]*\}` };
/** Only `validate` knows what a `${name}` stands for, so that goes for a mapping with one too. */
const WRITTEN_OUT = { additionalProperties: { not: REFERENCE } };

/** The key is there, even if it is null. */
export function present(key: string): Schema {
  return { required: [key] };
}

export function given(key: string, value: Schema = NOT_NULL): Schema {
  return { required: [key], properties: { [key]: value } };
}

/** One of the keys must be given, or only when `condition` holds. */
export function needs(keys: readonly string[], condition: Schema = {}, has: (key: string) => Schema = given): Schema {
  return when([condition, { not: { anyOf: keys.map((key) => has(key)) } }], has(keys[0]));
}

/** None of the keys may be given when `condition` holds. */
export function forbids(keys: readonly string[], condition: Schema): Schema {
  return { allOf: keys.map((key) => when([WRITTEN_OUT, condition, given(key)], { properties: { [key]: false } })) };
}

/** The conditions stand under `if`, where an editor takes no suggestions from them. */
function when(conditions: Schema[], demand: Schema): Schema {
  return { if: { not: { type: "object", allOf: [UNMERGED, ...conditions] } }, else: demand };
}
