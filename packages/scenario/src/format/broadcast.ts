import { BROADCAST_SOURCES } from "@ctsync/axis-node";
import { amount, speed } from "./amount.ts";
import { type Read, record, ruled } from "./reader.ts";
import { choice, flag } from "./scalars.ts";
import { forbids, given } from "./schema/rules.ts";
import { table } from "./table.ts";

const counter = amount("position", -(2 ** 31), 2 ** 32 - 1, "a 32-bit number of counts");

const BROADCAST_KEYS = record({
  source: [
    choice(BROADCAST_SOURCES),
    "virtual (the default) counts at `speed`, and feedback sends the axis's own [48]",
  ],
  speed: [speed, "The virtual master's speed"],
  accel: [amount("acceleration", 1e-6, 1e12, "more than 0"), "How fast it reaches that speed. The default is at once"],
  start: [counter, "Where it counts from. In a step, it jumps there"],
  profile: [table(["time", "speed"]), "A table of time and speed to replay, in place of `speed`"],
  run: [flag, "Bit 0 of AuxRef, which tells slaves to follow. The default is true"],
});

export const BROADCAST = ruled(BROADCAST_KEYS, forbids(["speed"], given("profile")));

export type BroadcastFields = Read<typeof BROADCAST>;
