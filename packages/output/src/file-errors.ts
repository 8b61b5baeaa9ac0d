import { InputError } from "@ctsync/scenario";

const DENIED = "permission is denied. Choose another place, or change its permissions";
const CAUSES = new Map([
  ["EACCES", DENIED],
  ["EPERM", "permission is denied, or another program has it open. Close that, or choose another name"],
  ["EBUSY", "another program has it open. Close that, or choose another name"],
  ["EISDIR", "it is a folder. Give the name of a file"],
  ["ENOTDIR", "part of its path is a file, not a folder. Check the path"],
  ["ENAMETOOLONG", "the name is too long. Choose a shorter one"],
  ["ELOOP", "its symbolic links form a loop. Choose another name"],
  ["ENOSPC", "the disk is full. Make room, or choose another place"],
  ["EDQUOT", "the disk quota is used up. Make room, or choose another place"],
  ["EBADF", "that descriptor is not open for writing. Redirect it in the shell, or give the name of a file"],
  ["EROFS", "the disk is read-only. Choose another place"],
]);
const MISSING = {
  read: "there is no such file. Check the path",
  write: "its folder does not exist. Create the folder, or choose another",
};

/** Puts the system's refusal to read or write a file into words that say what to do. */
export function fileError(verb: "read" | "write", path: string, error: unknown): InputError {
  const { code = "", message = code } = error as NodeJS.ErrnoException;
  const cause = code === "ENOENT" ? MISSING[verb] : (CAUSES.get(code) ?? message);
  return new InputError(`Cannot ${verb} ${path}: ${cause}.`);
}
