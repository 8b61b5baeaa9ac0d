import { constants, fstatSync, lstatSync, readdirSync, readlinkSync, statSync } from "node:fs";
import { descriptorNamedBy, followLinks } from "@ctsync/output";
import { stderr, stdout } from "../screen.ts";
import { fileStream } from "./file-stream.ts";
import { Outlet } from "./outlet.ts";
import { pipeStream, socketStream } from "./pipe-stream.ts";

const OWN_DESCRIPTORS = "/proc/self/fd";

/** For the name of a FIFO, or of a descriptor of this process. Undefined for any other. Throws the system's errors. */
export function outletAt(path: string): Outlet | undefined {
  // Windows has neither kind of name.
  if (process.platform === "win32") return undefined;
  const named = descriptorNamedBy(followLinks(path));
  if (named && (named.pid ?? process.pid) === process.pid) return descriptorOutlet(path, named.descriptor);
  return statSync(path, { throwIfNoEntry: false })?.isFIFO() ? new Outlet(pipeStream(path)) : undefined;
}

/** A file is written through the descriptor itself, which knows how far the shell has got in it. */
function descriptorOutlet(path: string, descriptor: number): Outlet {
  if (descriptor === 1) return stdout;
  if (descriptor === 2) return stderr;
  const stats = fstatSync(descriptor);
  if (stats.isFile() || stats.isCharacterDevice()) return new Outlet(fileStream(descriptor));
  if (stats.isSocket()) return new Outlet(socketStream(descriptor));
  if (stats.isFIFO() && !isReadHere(descriptor)) return new Outlet(pipeStream(path));
  throw Object.assign(new Error("Not open for writing"), { code: "EBADF" });
}

/** A number that the shell left closed may be one of the pipes by which Node talks to itself. Only Linux can tell. */
function isReadHere(descriptor: number): boolean {
  if (process.platform !== "linux") return false;
  const pipe = readlinkSync(`${OWN_DESCRIPTORS}/${descriptor}`);
  if (!pipe.startsWith("pipe:")) return false;
  return readdirSync(OWN_DESCRIPTORS).some((name) => {
    const link = `${OWN_DESCRIPTORS}/${name}`;
    const mode = lstatSync(link, { throwIfNoEntry: false })?.mode ?? 0;
    return (mode & constants.S_IRUSR) !== 0 && readlinkSync(link) === pipe;
  });
}
