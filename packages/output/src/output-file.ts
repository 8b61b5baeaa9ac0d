/** Where one output goes. Every failure is an `InputError` that names it. */
export interface OutputFile {
  readonly path: string;
  /** It is done with the bytes when it returns. */
  write(data: string | Uint8Array): void;
  commit(): void;
  /** Takes back what it can. After `commit` it does nothing. */
  discard(): void;
}

export type OpenOutput = (path: string) => OutputFile;
