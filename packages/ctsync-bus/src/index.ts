export {
  BUS_STATUS,
  DATA_BITS,
  type DecodedFrame,
  decodeFrame,
  encodeFrame,
  FIELD_LAYOUT,
  FRAME_BITS,
  fieldOfBit,
  type References,
} from "./frame.ts";
export type { Sender } from "./listener.ts";
export { Port, type PortMode, type PortSettings } from "./port.ts";
export { hashText, Random, scramble } from "./random.ts";
export type { FrameCounts } from "./receiver.ts";
export * from "./settings.ts";
export { Wire } from "./wire.ts";
export { placeNodes, type WiredNode, type WiringProblem, wiringProblems } from "./wiring.ts";
