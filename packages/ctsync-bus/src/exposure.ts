import type { Noise } from "./settings.ts";
import type { Wire } from "./wire.ts";

/** A cycle in which noise could have damaged what a node read. */
export interface Exposure {
  readonly cycle: number;
  /** The same object until a step changes it. */
  readonly noise: Noise;
  /** No burst starts before this. A step that sets the bursts ends the one in progress. */
  readonly burstsSinceUs: number;
  /** The sender's, whose record of the cycle before holds the frame. */
  readonly wire: Wire;
  /** There was a frame, and no timed fault or collision had damaged it already. */
  readonly intact: boolean;
}
