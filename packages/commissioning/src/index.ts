export { explain } from "./explain.ts";
export type * from "./sheet.ts";
