import { InputError } from "@ctsync/scenario";

/** The emulator could not finish a run: a thread threw, died or stalled. It is no verdict on the scenario. */
export class EmulatorFault extends Error {
  override readonly name = "EmulatorFault";
}

/** A JavaScript or TypeScript program that cannot be loaded. Callers of this package see it as an `InputError`. */
export class ProgramLoadError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A program that cannot be loaded is the user's to mend. Any other error is thrown on as it is. */
export function asInputError(error: unknown): never {
  throw error instanceof ProgramLoadError ? new InputError(error.message) : error;
}
