export { AtomicFile } from "./atomic-file.ts";
export { fileError } from "./file-errors.ts";
export { descriptorNamedBy, followLinks } from "./follow-links.ts";
export { harmless } from "./harmless.ts";
export type { OpenOutput, OutputFile } from "./output-file.ts";
export { type ByteSink, TextBuffer, writeLines } from "./text-buffer.ts";
export { UniqueNames } from "./unique-names.ts";
