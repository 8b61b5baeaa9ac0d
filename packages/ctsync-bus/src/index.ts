export { BUS_STATUS, type DecodedFrame, decodeFrame, encodeFrame, FRAME_BITS, type References } from "./frame.ts";
export type { Sender } from "./listener.ts";
export { Port, type PortMode, type PortSettings } from "./port.ts";
export { hashText, Random, scramble } from "./random.ts";
export type { FrameCounts } from "./receiver.ts";
export * from "./settings.ts";
export { Wire } from "./wire.ts";
export { placeNodes, type WiredNode, type WiringProblem, wiringProblems } from "./wiring.ts";
