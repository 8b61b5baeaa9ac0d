import { DAMAGE, type Damage } from "./damage.ts";
import { DATA_BITS, FIELD_LAYOUT, FRAME_BITS } from "./frame.ts";
import { Random } from "./random.ts";
import { FAULT_KINDS, type Fault, FIELDS, type Field } from "./settings.ts";

/** The faults that the timeline has set on one receiver. Where two of a kind overlap, the later end holds. */
export class TimedFaults {
  /** No fault acts in this cycle or after it. */
  endCycle = 0;
  private readonly kindEnds = new Float64Array(FAULT_KINDS.length);
  /** The end of a `corrupt` fault on each bit that one named. */
  private readonly bitEnds = new Float64Array(FRAME_BITS);
  /** The end of an `undetected` fault on each bit, and on each field, that one named. */
  private readonly forgedBitEnds = new Float64Array(DATA_BITS);
  private readonly fieldEnds = new Float64Array(FIELDS.length);
  /** The latest of those three lists. */
  private placedEndCycle = 0;
  private readonly corruptions: Random;
  private readonly forgeries: Random;

  constructor(seed: number, receiver: string) {
    this.corruptions = new Random(seed, receiver, "corrupt");
    this.forgeries = new Random(seed, receiver, "undetected");
  }

  add({ kind, bits, field }: Fault, endCycle: number): void {
    if (bits || field) this.placedEndCycle = Math.max(this.placedEndCycle, endCycle);
    if (bits) extend(kind === "corrupt" ? this.bitEnds : this.forgedBitEnds, bits, endCycle);
    else if (field) extend(this.fieldEnds, [FIELDS.indexOf(field)], endCycle);
    else extend(this.kindEnds, [FAULT_KINDS.indexOf(kind)], endCycle);
    this.endCycle = Math.max(this.endCycle, endCycle);
  }

  strike(damage: Damage, cycle: number): void {
    for (let at = 0; at < FAULT_KINDS.length; at++) {
      if (cycle >= this.kindEnds[at]) continue;
      const kind = FAULT_KINDS[at];
      if (kind === "corrupt") damage.flip(this.corruptions.below(FRAME_BITS));
      else if (kind === "undetected") this.forge(damage, FIELDS[this.forgeries.below(FIELDS.length)]);
      else damage.kinds |= DAMAGE[kind];
    }
    if (cycle >= this.placedEndCycle) return;
    for (let at = 0; at < FIELDS.length; at++) if (cycle < this.fieldEnds[at]) this.forge(damage, FIELDS[at]);
    for (let bit = 0; bit < FRAME_BITS; bit++) if (cycle < this.bitEnds[bit]) damage.flip(bit);
    for (let bit = 0; bit < DATA_BITS; bit++) if (cycle < this.forgedBitEnds[bit]) damage.forge(bit);
  }

  private forge(damage: Damage, field: Field): void {
    const { firstBit, bits } = FIELD_LAYOUT[field];
    damage.forge(firstBit + this.forgeries.below(bits));
  }
}

function extend(ends: Float64Array, places: readonly number[], endCycle: number): void {
  for (const at of places) ends[at] = Math.max(ends[at], endCycle);
}
