import { given, present, REFERENCE } from "./rules.ts";
import { anyOf, orNull, type Schema } from "./schema.ts";

// The readers describe a scenario that is resolved. An editor sees one file, which may be only a part of one.

/** As a plain form, an editor would say that it expected this wherever a value is wrong. */
const OR_REFERENCE: Schema = { if: REFERENCE, else: false };
/** An entry of `axes` whose name ends in a digit may only change a member. */
const NO_MEMBER = String.raw`\D$`;
const NOT_NULL: Schema = { not: { type: "null" } };

const schemasOf = (value: unknown): Schema[] => (value ?? []) as Schema[];
const schemasByKey = (value: unknown): [string, Schema][] => Object.entries((value ?? {}) as Record<string, Schema>);
/** That of `expecting` has a title, and stands for no mapping. */
const isMapping = ({ type, title }: Schema): boolean => [type].flat().includes("object") && !title;
/** As against a rule that forbids keys, which holds for a part too. */
const isNeed = (rule: Schema): boolean => "if" in rule;

/** The schema of a file. What must be given is asked only of one that has a `duration` and extends nothing. */
export function reusable(document: Schema): Schema {
  const demands = demandsOf(document) as Schema;
  const isWhole = { type: "object", allOf: [present("duration"), { not: given("extends") }] };
  return { ...withReferences(asPart(document)), if: { not: isWhole }, else: demands };
}

/** Applies a change to the schema of each value of a mapping. */
function withValues(schema: Schema, change: (value: Schema) => Schema): Schema {
  const changed = ["properties", "patternProperties"]
    .filter((key) => key in schema)
    .map((key) => [key, Object.fromEntries(schemasByKey(schema[key]).map(([name, value]) => [name, change(value)]))]);
  return { ...schema, ...Object.fromEntries(changed) };
}

function takesNull(schema: Schema): boolean {
  const { type, anyOf: forms } = schema;
  const isNull = [type, (schema.if as Schema | undefined)?.type].flat().includes("null");
  return isNull || Object.keys(schema).length === 0 || schemasOf(forms).some(takesNull);
}

/** A mapping that merges needs no key, and any may be null. The items of a list do not merge. */
function asPart(schema: Schema): Schema {
  if (schema.anyOf) return { ...schema, anyOf: schemasOf(schema.anyOf).map(asPart) };
  if (!isMapping(schema)) return schema;
  const { required: _, minProperties: __, allOf, ...rest } = schema;
  const rules = schemasOf(allOf).filter((rule) => !isNeed(rule));
  const part = withValues(rest, (value) => (takesNull(value) ? asPart(value) : keepingWords(asPart(value), orNull)));
  return rules.length > 0 ? { ...part, allOf: rules } : part;
}

/** All that `asPart` leaves out, and nothing else, so that no fault is shown twice. */
function demandsOf(schema: Schema, key = ""): Schema | undefined {
  if (schema.anyOf) {
    const forms = schemasOf(schema.anyOf)
      .map((form) => demandsOf(form, key))
      .filter((form) => form !== undefined);
    return forms.length > 1 ? anyOf(...forms) : forms[0];
  }
  if (!isMapping(schema)) return undefined;
  const within = (values: unknown, rename?: string): Schema | undefined => {
    const found = schemasByKey(values).flatMap(([name, value]) => {
      const parts = [takesNull(value) ? [] : NOT_NULL, demandsOf(value, name) ?? []].flat();
      return parts.length > 0 ? [[rename ?? name, { allOf: parts }]] : [];
    });
    return found.length > 0 ? Object.fromEntries(found) : undefined;
  };
  const needs = schemasOf(schema.allOf).filter(isNeed);
  const demands = Object.entries({
    required: schema.required,
    minProperties: schema.minProperties,
    allOf: needs.length > 0 ? needs : undefined,
    properties: within(schema.properties),
    patternProperties: within(schema.patternProperties, key === "axes" ? NO_MEMBER : undefined),
  }).filter(([, value]) => value !== undefined);
  if (demands.length === 0) return undefined;
  return { if: { not: { type: "object" } }, else: { type: "object", ...Object.fromEntries(demands) } } as Schema;
}

function withReferences(schema: Schema): Schema {
  const orReference = (value: Schema): Schema => {
    const inner = withReferences(value);
    if (inner.anyOf) return { ...inner, anyOf: [...schemasOf(inner.anyOf), OR_REFERENCE] };
    return Object.keys(inner).length > 0 ? keepingWords(inner, (form) => anyOf(form, OR_REFERENCE)) : inner;
  };
  return {
    ...withValues(schema, orReference),
    ...(schema.anyOf ? { anyOf: schemasOf(schema.anyOf).map(withReferences) } : {}),
    ...(schema.items ? { items: orReference(schema.items as Schema) } : {}),
  };
}

/** An editor looks for a key's description at the top of its schema. */
function keepingWords({ description, ...form }: Schema, change: (form: Schema) => Schema): Schema {
  return { ...(description ? { description } : {}), ...change(form) };
}
