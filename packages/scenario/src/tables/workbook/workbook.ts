import { posix } from "node:path";
import type { Grid } from "../grid.ts";
import { Archive, damaged, UnreadableWorkbook } from "./archive.ts";
import { readNumberFormats } from "./number-formats.ts";
import { readSheet } from "./sheet.ts";
import { readSharedStrings } from "./strings.ts";
import { visitXml } from "./xml.ts";

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  read(): Grid;
}

/** A file within the workbook, and what it is to the one that names it. */
interface Part {
  readonly id: string;
  readonly role: string;
  readonly path: string;
}

/** A small script may write the parts at their usual paths, and not list them. */
const USUAL_MAIN: Part = { id: "", role: "officeDocument", path: "/xl/workbook.xml" };

/** The sheets of an .xlsx file, in the order of their tabs. Throws `UnreadableWorkbook`, as does reading one. */
export function readWorkbook(path: string, bytes: Buffer): Sheet[] {
  const archive = new Archive(bytes);
  const textOf = (part: Part): string => {
    const text = archive.text(part.path);
    if (text === undefined) throw damaged();
    return text;
  };
  const main =
    partsOf("", archive).find(({ role }) => role === "officeDocument") ??
    (archive.text(USUAL_MAIN.path) === undefined ? undefined : USUAL_MAIN);
  if (!main?.path.endsWith(".xml")) throw new UnreadableWorkbook(`is ${foreignKind(main, archive)}.`);
  const parts = partsOf(main.path, archive);
  const byRole = (wanted: string): string => {
    const part = parts.find(({ role }) => role === wanted);
    return part ? textOf(part) : (archive.text(`xl/${wanted}.xml`) ?? "<none/>");
  };
  const shared = {
    strings: readSharedStrings(byRole("sharedStrings")),
    formats: readNumberFormats(byRole("styles")),
    isUncalculated: false,
  };
  // A chart has a tab too, and is a sheet with no cells.
  const byId = new Map(parts.map((part) => [part.id, part]));
  const claimed = new Set<string>();
  const sheets: Sheet[] = [];
  visitXml(textOf(main), {
    open(tag, attribute) {
      if (tag === "calcPr") shared.isUncalculated = ["1", "true"].includes(attribute("fullCalcOnLoad") ?? "");
      if (tag !== "sheet") return;
      const part = byId.get(attribute("id") ?? "");
      // Many sheets in one part would be unpacked as many times, past the limit.
      if (!part || claimed.has(part.path.toLowerCase())) throw damaged();
      claimed.add(part.path.toLowerCase());
      const name = attribute("name") ?? "";
      const isHidden = (attribute("state") ?? "visible") !== "visible";
      sheets.push({ name, isHidden, read: () => readSheet(textOf(part), path, name, shared) });
    },
  });
  if (sheets.length === 0) throw new UnreadableWorkbook("is an Office file, but not a workbook.");
  return sheets;
}

function partsOf(owner: string, archive: Archive): Part[] {
  const { dir, base } = posix.parse(owner);
  const parts: Part[] = [];
  visitXml(archive.text(posix.join(dir, "_rels", `${base}.rels`)) ?? "<none/>", {
    open(tag, attribute) {
      if (tag !== "Relationship") return;
      const path = posix.resolve("/", dir, attribute("Target")?.replaceAll("\\", "/") ?? "");
      parts.push({ id: attribute("Id") ?? "", role: posix.basename(attribute("Type") ?? ""), path });
    },
  });
  return parts;
}

function foreignKind(main: Part | undefined, archive: Archive): string {
  if (main?.path.endsWith(".bin")) return "a binary .xlsb workbook";
  return archive.text("mimetype")?.includes("opendocument")
    ? "an OpenDocument file, such as .ods"
    : "a zip archive, but not an .xlsx workbook";
}
