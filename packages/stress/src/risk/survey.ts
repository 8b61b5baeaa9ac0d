import { type Exposure, FRAME_BYTES, type Wire } from "@ctsync/ctsync-bus";
import { Line, type ScenarioResult } from "@ctsync/runner";
import type { Site } from "../pool/site.ts";

/** Consecutive cycles in which one node listens to one sender, under one noise. */
export interface Span extends Pick<Exposure, "noise" | "burstsSinceUs" | "intact"> {
  readonly axis: number;
  readonly firstCycle: number;
  endCycle: number;
  /** All that the sender sent, by the cycle that reads it. Its listeners share the one array. */
  readonly frames: Uint8Array;
}

/** The run with no random damage, and where there could have been some. */
export interface Survey {
  readonly result: ScenarioResult;
  /** By axis, and then in time order. */
  readonly spans: readonly Span[];
}

export function frameAt({ frames }: Pick<Span, "frames">, cycle: number): Uint8Array {
  return frames.subarray(cycle * FRAME_BYTES, (cycle + 1) * FRAME_BYTES);
}

/** The receivers themselves tell of their noise, so roles, power, cuts and steps all count as they do in a run. */
export async function surveyNoise({ plan, vitals }: Pick<Site, "plan" | "vitals">, _: null): Promise<Survey> {
  const line = await Line.open(plan, { vitals });
  const sent = new Map<Wire, Uint8Array>();
  const spans = line.axes.map((node, axis) => {
    const own: Span[] = [];
    node.disarmNoise(({ cycle, noise, burstsSinceUs, wire, intact }) => {
      const frames = sent.get(wire) ?? new Uint8Array(plan.cycles * FRAME_BYTES);
      sent.set(wire, frames);
      const record = wire.recordOf(cycle - 1);
      for (let at = 0; at < FRAME_BYTES; at++) frames[cycle * FRAME_BYTES + at] = wire.bytes[record + at];
      const last = own.at(-1);
      const goesOn = last?.endCycle === cycle && last.noise === noise && last.frames === frames;
      if (goesOn && last.intact === intact) last.endCycle++;
      else own.push({ axis, firstCycle: cycle, endCycle: cycle + 1, noise, burstsSinceUs, frames, intact });
    });
    return own;
  });
  line.step(plan.cycles);
  return { result: line.result(), spans: spans.flat() };
}
