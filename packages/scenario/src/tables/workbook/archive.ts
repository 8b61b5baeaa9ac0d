import { createRequire } from "node:module";
import type AdmZip from "adm-zip";
import { LIMITS } from "../../limits.ts";

// No reader of whole workbooks on npm is at once maintained there, synchronous and bounded in what it unpacks. So
// libraries read the zip and the XML, and the few elements that hold cells are read here.

/** Its message is what follows the file's name in a sentence. */
export class UnreadableWorkbook extends Error {
  constructor(
    message: string,
    readonly hint = "Save it from a spreadsheet as .xlsx or CSV.",
  ) {
    super(message);
  }
}

const ZIP = "504b0304";
/** The container of Office before 2007, in which it also keeps any file that has a password. */
const COMPOUND_FILE = "d0cf11e0";

export function isWorkbook(bytes: Buffer): boolean {
  return [ZIP, COMPOUND_FILE].includes(bytes.toString("hex", 0, 4));
}

export function damaged(): UnreadableWorkbook {
  return new UnreadableWorkbook("is a workbook or a zip archive. It is damaged, and cannot be read.");
}

function tooLarge(cause: string): UnreadableWorkbook {
  const message = `${cause} The limit for a workbook is ${LIMITS.workbookBytes / 2 ** 20} MB, unpacked.`;
  return new UnreadableWorkbook(message, "Save the one sheet by itself, or as CSV.");
}

/** The files within a workbook. */
export class Archive {
  private readonly entries: ReadonlyMap<string, AdmZip.IZipEntry>;

  constructor(bytes: Buffer) {
    if (bytes.toString("hex", 0, 4) === COMPOUND_FILE) {
      if (!bytes.includes(Buffer.from("EncryptedPackage", "utf16le")))
        throw new UnreadableWorkbook("is an .xls workbook or another Office file of before 2007.");
      throw new UnreadableWorkbook("is encrypted.", "Save a copy with no password.");
    }
    const Zip: typeof AdmZip = createRequire(import.meta.url)("adm-zip");
    const entries = unzipping(() => new Zip(bytes).getEntries());
    // An entry that is stored as it is takes its packed size, whatever it declares.
    const size = entries.reduce((sum, { header }) => sum + Math.max(header.size, header.compressedSize), 0);
    if (size > LIMITS.workbookBytes) throw tooLarge(`unpacks to ${Math.ceil(size / 2 ** 20)} MB.`);
    if (entries.some(({ header }) => header.encrypted))
      throw new UnreadableWorkbook("is encrypted.", "Save a copy with no password.");
    this.entries = new Map(entries.map((entry) => [fold(entry.entryName), entry]));
  }

  /** The library stops unpacking at the size that the entry declares, so the limit holds even if that is a lie. */
  text(name: string): string | undefined {
    const entry = this.entries.get(fold(name));
    const bytes = entry && unzipping(() => entry.getData());
    const mark = bytes?.toString("hex", 0, 2);
    return (
      bytes && new TextDecoder(mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8").decode(bytes)
    );
  }
}

function fold(name: string): string {
  return name.toLowerCase().replaceAll("\\", "/").replace(/^\//, "");
}

function unzipping<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isLie = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
    throw isLie ? tooLarge("unpacks to more than it declares, and is not read.") : damaged();
  }
}
