export const MODULE_ERRORS = {
  noSuchParameter: 41,
  readOnly: 42,
  outOfRange: 44,
  maths: 50,
  arrayIndex: 51,
  taskOverrun: 54,
  apcError: 81,
} as const;

/** A run-time error of the module. It stops the module's tasks and trips its drive, and the other axes run on. */
export class ModuleError extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}
