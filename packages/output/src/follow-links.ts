import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

/** As in Linux. */
const MOST_LINKS = 40;
const DESCRIPTOR = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

/**
 * Where a write to a path lands, whether or not a file is there yet. It stops at the name of a descriptor, as the file
 * behind that belongs to whoever opened it. Throws the system's error for a folder that is not there.
 */
export function followLinks(path: string): string {
  let next = path;
  for (let links = 0; links <= MOST_LINKS; links++) {
    // Only the system knows where `..` leads after a link, so no path is tidied before it has seen it.
    const here = join(realFolder(dirname(next)), basename(next));
    if (descriptorNamedBy(here) || !lstatSync(here, { throwIfNoEntry: false })?.isSymbolicLink()) return here;
    const target = readlinkSync(here);
    next = isAbsolute(target) ? target : `${dirname(here)}${sep}${target}`;
  }
  throw Object.assign(new Error("Too many links"), { code: "ELOOP" });
}

/** For a path from `followLinks`. With no `pid`, the descriptor is the caller's own. */
export function descriptorNamedBy(path: string): { pid: number | undefined; descriptor: number } | undefined {
  const match = DESCRIPTOR.exec(path);
  return match ? { pid: match[1] ? Number(match[1]) : undefined, descriptor: Number(match[2]) } : undefined;
}

/** The system's own call fails on some of Windows' virtual drives, and Windows reads `..` by the letter anyway. */
function realFolder(folder: string): string {
  return sep === "/" ? realpathSync.native(folder) : realpathSync(folder);
}
