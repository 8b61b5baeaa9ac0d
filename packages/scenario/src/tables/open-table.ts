import type { TableFields } from "../format/table.ts";
import { decodeSource, readBytes } from "../input/files.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Scalar } from "../input/tree.ts";
import { didYouMean, oneOf, quote } from "../wording.ts";
import { csvGrid } from "./csv.ts";
import type { Grid } from "./grid.ts";
import { findHeader, refuseHeader, type TableKind } from "./header.ts";
import { Table } from "./table.ts";
import { isWorkbook, UnreadableWorkbook } from "./workbook/archive.ts";
import { readWorkbook, type Sheet } from "./workbook/workbook.ts";

/** Finds a table in a file of text or in a workbook. What the file holds says which it is, and its name does not. */
export function openTable(path: string, fields: TableFields, whole: TableKind, log: ProblemLog): Table | undefined {
  const { file, columns } = fields;
  const layouts = whole.layouts.filter((layout) =>
    [...columns.keys()].every((key) => layout.some(({ name }) => name === key)),
  );
  if (layouts.length === 0) {
    const [first] = columns.values();
    return log.error(first, "No table has all of these columns.", `Name it with ${whole.keys}.`);
  }
  const kind = { ...whole, layouts };
  const bytes = readBytes(path, file, log);
  if (!bytes) return undefined;
  try {
    const grid = isWorkbook(bytes)
      ? chooseSheet(readWorkbook(path, bytes), fields, kind, log)
      : readText(path, bytes, fields, log);
    if (!grid) return undefined;
    const header = findHeader(grid, layouts, columns);
    return header ? new Table(header, fields, kind, log) : refuseHeader(grid, kind, columns, log);
  } catch (error) {
    if (!(error instanceof UnreadableWorkbook)) throw error;
    return log.error(file, `${path} ${error.message}`, error.hint);
  }
}

function readText(path: string, bytes: Buffer, { file, sheet }: TableFields, log: ProblemLog): Grid | undefined {
  const source = decodeSource(path, bytes, file, log);
  if (source && sheet) return log.error(sheet, `${path} is not a workbook, so it has no sheets.`, "Remove `sheet`.");
  return source && csvGrid(source, log);
}

/** Hidden sheets have no tab to count, and are read only by name. */
function chooseSheet(
  sheets: readonly Sheet[],
  fields: TableFields,
  kind: TableKind,
  log: ProblemLog,
): Grid | undefined {
  const shown = sheets.filter(({ isHidden }) => !isHidden);
  if (fields.sheet) return findSheet(sheets, shown, fields.sheet, log)?.read();
  if (shown.length === 0)
    return log.error(fields.file, "This workbook shows no sheet of cells.", "Name one with `sheet`.");
  let chosen: { name: string; grid: Grid } | undefined;
  for (const { name, read } of shown) {
    const grid = read();
    if (!findHeader(grid, kind.layouts, fields.columns)) continue;
    if (chosen) {
      const message = `The sheet ${quote(chosen.name)} is read, and ${quote(name)} has such a table too.`;
      log.warn(fields.file, message, "Say which with `{ file: FILE, sheet: NAME }`.");
      break;
    }
    chosen = { name, grid };
  }
  if (!chosen && shown.length > 1) {
    const message = `None of the sheets ${shown.map(({ name }) => quote(name)).join(", ")} has the headings that are needed.`;
    log.error(fields.file, message, "Say which to read with `{ file: FILE, sheet: NAME }`.");
  }
  return chosen?.grid ?? shown[0].read();
}

function findSheet(all: readonly Sheet[], shown: readonly Sheet[], wanted: Scalar, log: ProblemLog): Sheet | undefined {
  const fold = (name: string): string => name.trim().toLowerCase();
  const named = all.find(({ name }) => fold(name) === fold(wanted.text));
  const numbered = /^\d+$/.test(wanted.text) ? shown[Number(wanted.text) - 1] : undefined;
  if (named && numbered && named !== numbered && wanted.plain) {
    const message = `This could be the sheet called ${quote(named.name)}, or ${quote(numbered.name)} by its number.`;
    return log.error(wanted, message, "Give the sheet's name, in quotes.");
  }
  if (named ?? numbered) return named ?? numbered;
  const tabs = `Give the name or the number of ${oneOf(shown.map(({ name }, at) => `${quote(name)} (${at + 1})`))}.`;
  const hint = didYouMean(
    wanted.text,
    all.map(({ name }) => name),
    tabs,
  );
  return log.error(wanted, `The workbook has no sheet ${quote(wanted.text)}.`, hint);
}
