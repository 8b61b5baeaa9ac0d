export { Overlay } from "./overlay.ts";
export { renderDiffReport } from "./page.ts";
export { renderDiff } from "./terminal.ts";
