import type { Scalar } from "../input/tree.ts";
import { either, type Fields, mapped, type Reader, record } from "./reader.ts";
import { word } from "./scalars.ts";

/** A table's file, and what its headings do not say. */
export interface TableFields {
  readonly file: Scalar;
  /** By a column's name: its heading or its number, and its unit. */
  readonly columns: ReadonlyMap<string, Scalar>;
  readonly units: ReadonlyMap<string, Scalar>;
  readonly sheet?: Scalar;
}

/** A mapping from the names of some columns. */
function byColumn(names: readonly string[], describe: (name: string) => string): Reader<Map<string, Scalar>> {
  const keys = record(Object.fromEntries(names.map((name) => [name, [word, describe(name)] as const])));
  return mapped(keys, (fields) => new Map(names.flatMap((name) => (fields[name] ? [[name, fields[name]]] : []))));
}

/** The keys of a table that has some columns of numbers, and perhaps some of words. */
export function tableKeys(numbers: readonly string[], words: readonly string[] = []) {
  return {
    file: [word, "A CSV or .xlsx file"],
    columns: [
      byColumn([...numbers, ...words], (name) => `The heading of the ${name} column, or its number from 1`),
      "Which column is which, where the headings do not say",
    ],
    units: [
      byColumn(numbers, (name) => `The unit of the ${name} column`),
      "The columns' units, where the table does not say",
    ],
    sheet: [word, "A workbook's sheet, by name or by number from 1. The default is the first that has the headings"],
  } as const;
}

export function tableOf(fields: Partial<Fields<ReturnType<typeof tableKeys>>>): TableFields | undefined {
  const { file, columns = new Map(), units = new Map(), sheet } = fields;
  return file && { file, columns, units, sheet };
}

/** A table is named by its file alone, or by a mapping. */
export function table(numbers: readonly string[]): Reader<TableFields | undefined> {
  return either(
    mapped(word, (file) => tableOf({ file })),
    mapped(record(tableKeys(numbers), ["file"]), tableOf),
  );
}
