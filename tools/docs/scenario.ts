import { resolvedSchema } from "@ctsync/scenario";
import { code, page, table } from "./markdown.ts";

/** The part of JSON Schema that the format uses. */
interface Schema {
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly examples?: readonly unknown[];
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly patternProperties?: Readonly<Record<string, Schema>>;
  readonly items?: Schema;
  readonly anyOf?: readonly Schema[];
}

export function scenarioPage(): string {
  const root = resolvedSchema() as Schema;
  const told = new Set<string>();
  const section = (title: string, rows: string[][]): string[] =>
    rows.length > 0 ? [`## ${title}`, table(["Key", "Values", "Meaning"], rows)] : [];
  const top = Object.entries(root.properties ?? {});
  return page(
    "Scenario keys",
    "Every key of the format. [Scenarios](../scenarios.md) explains how they fit together.",
    ...section(
      "The file",
      top.map(([key, schema]) => rowOf(key, schema, root.required?.includes(key))),
    ),
    ...top.flatMap(([key, schema]) => section(code(key), rowsBelow(schema, "", told))),
  );
}

function rowOf(path: string, schema: Schema, required = false): string[] {
  const forms = formsOf(schema);
  const choices = forms.flatMap((form) => form.enum ?? []).map((value) => code(String(value)));
  const example = forms.flatMap((form) => form.examples ?? []).at(0);
  const values = choices.join(", ") || (example === undefined ? "" : `such as ${code(String(example))}`);
  return [`${code(path)}${required ? " (required)" : ""}`, values, schema.description ?? ""];
}

function formsOf(schema: Schema): Schema[] {
  return [schema, ...(schema.anyOf ?? []).flatMap(formsOf)];
}

/** The keys within a mapping, or within the mappings that a list or a set of names holds. `told` stops repeats. */
function rowsBelow(schema: Schema, prefix: string, told: Set<string>): string[][] {
  const { properties = {}, patternProperties = {}, items, anyOf = [], required } = schema;
  const keys = JSON.stringify(properties);
  if (told.has(keys)) return [];
  if (keys !== "{}") told.add(keys);
  const own = Object.entries(properties).flatMap(([key, value]) => [
    rowOf(prefix + key, value, required?.includes(key)),
    ...rowsBelow(value, `${prefix}${key}.`, told),
  ]);
  const held = [...Object.values(patternProperties), ...(items ? [items] : []), ...anyOf];
  return [...own, ...held.flatMap((each) => rowsBelow(each, prefix, told))];
}
