export { BitErrors, chanceOfAny, drawIndex } from "./bit-errors.ts";
export { type BurstShape, burstShapes, burstsPerCycle, type Cover, coversOf } from "./burst-shapes.ts";
export type { Exposure } from "./exposure.ts";
export {
  BUS_STATUS,
  DATA_BITS,
  type DecodedFrame,
  decodeFrame,
  encodeFrame,
  FIELD_LAYOUT,
  FRAME_BITS,
  FRAME_BYTES,
  fieldOfBit,
  type References,
} from "./frame.ts";
export type { Sender } from "./listener.ts";
export { PULSE_BITS } from "./noise-source.ts";
export { Port, type PortMode, type PortSettings } from "./port.ts";
export { hashText, Random, scramble } from "./random.ts";
export type { FrameCounts } from "./receiver.ts";
export * from "./settings.ts";
export { Wire } from "./wire.ts";
export { placeNodes, type WiredNode, type WiringProblem, wiringProblems } from "./wiring.ts";
