export { type RowsObserver, type RowsOfBoth, RunComparison } from "./comparison.ts";
export type * from "./result.ts";
export { openSides, type SideSource } from "./sides/open-sides.ts";
export { differenceOf } from "./signals/signal-watch.ts";
