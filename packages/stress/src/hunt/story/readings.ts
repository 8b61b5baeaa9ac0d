import { BUS_STATUS, FIELDS, type Field, type References } from "@ctsync/ctsync-bus";
import { type Line, secondsAt } from "@ctsync/runner";
import type { Injection } from "../injection.ts";
import type { Misreading, MissedValue, Reading, StockResponse, StoryFault } from "./shape.ts";
import type { Twins } from "./twins.ts";

/** Two frames before a fault show which fields were standing still. */
export const CYCLES_BEFORE = 3;
/** The end of a late frame spoils the next, and the first frame of a master that restarts comes a cycle late. */
export const CYCLES_AFTER = 3;
const MOST_MISSED = 3;
const SENT = { ref1: "sent1", ref2: "sent2", aux: "sentAux" } as const;
const POLICIES = { hold: "held", extrapolate: "extrapolated", stop: "stopped" } as const;
/** The APC's reference counter, and the reference that is selected. */
const [COUNTER, SELECTED] = ["apc.28", "apc.100"];

/** Notes what each slave reads of each fault. It must see every cycle of the fault, and those around it. */
export class Readings {
  /** By fault, and then by axis. */
  private readonly notes: Map<number, Witness>[];
  /** What the master sent in the last three cycles, the latest first. */
  private sent: (References | undefined)[] = [];
  private master = -1;

  constructor(
    private readonly twins: Twins,
    private readonly faults: readonly Injection[],
  ) {
    this.notes = faults.map(() => new Map());
  }

  note(cycle: number): void {
    const { twins, faults, notes } = this;
    const { faulty } = twins;
    const isNear = (fault: Injection): boolean =>
      cycle >= fault.cycle - CYCLES_BEFORE && cycle < fault.cycle + fault.cycles + CYCLES_AFTER;
    if (!faults.some(isNear)) return;
    const onBus = [...faulty.axes.keys()].filter((axis) => faulty.plan.axes[axis].place);
    faults.forEach((fault, nth) => {
      if (fault.cycle !== cycle || fault.kind === "trip") return;
      const others = onBus.filter((axis) => axis !== fault.axis);
      const ofPower = fault.axis === this.master ? others : [];
      const struck = fault.kind === "cable" ? onBus : fault.kind === "power" ? ofPower : [fault.axis];
      for (const axis of struck) notes[nth].set(axis, new Witness(twins, axis, this.sent[1], this.sent[2]));
    });
    for (const axis of onBus) {
      const near = [...faults.keys()].filter((nth) => notes[nth].has(axis) && isNear(faults[nth]));
      const blamed = near.findLast((nth) => cycle < faults[nth].cycle + faults[nth].cycles) ?? near.at(-1);
      for (const nth of near) notes[nth].get(axis)?.note(this.sent[0], nth === blamed);
    }
    this.master = onBus.find((axis) => faulty.axes[axis].status().master) ?? -1;
    const frame = this.master < 0 ? undefined : frameOf(faulty, this.master, (field) => SENT[field]);
    this.sent = [frame, ...this.sent.slice(0, 2)];
  }

  result(): StoryFault[] {
    const { axes, periodUs } = this.twins.faulty.plan;
    return this.faults.map(({ kind, axis, cycle, cycles, bits }, nth) => {
      const alike = new Map<string, Reading>();
      for (const [struck, witness] of this.notes[nth]) {
        const seen = witness.result();
        if (seen.statuses.length + seen.damaged.length === 0) continue;
        const key = JSON.stringify(seen);
        alike.set(key, { axes: [...(alike.get(key)?.axes ?? []), axes[struck].name], ...seen });
      }
      const time = secondsAt(cycle, periodUs);
      return { kind, axis: axes[axis].name, time, cycles, ...(bits && { bits }), readings: [...alike.values()] };
    });
  }
}

/** One slave's view of one fault. */
class Witness {
  private readonly statuses = new Map<number, number>();
  private missed: { -readonly [K in keyof MissedValue]: MissedValue[K] }[] = [];
  private readonly stock = new Set<StockResponse>();
  /** A position that moves in every frame is no news. */
  private readonly steady: readonly Field[];
  private damaged: Misreading[] = [];
  private resumed: Reading["resumed"] | undefined;
  /** A damaged position, which shows in the counter a cycle later if it was taken. */
  private offered: { readonly by: number; readonly gap: number } | undefined;

  constructor(
    private readonly twins: Twins,
    private readonly axis: number,
    last: References | undefined,
    earlier: References | undefined,
  ) {
    this.steady = FIELDS.filter((field) => field === "aux" || last?.[field] === earlier?.[field]);
  }

  /** Where faults overlap, only one is blamed for a cycle. */
  note(sent: References | undefined, isBlamed: boolean): void {
    const { twins, axis } = this;
    const [status, cleanStatus] = twins.read(axis, "busStatus");
    const [read, cleanRead] = [twins.faulty, twins.clean].map((line) => frameOf(line, axis, (field) => field));
    const [isDamaged, isCleanDamaged] = twins.read(axis, "undetected");
    this.followUp();
    if (status === BUS_STATUS.outsideCtSync) return;
    if (status !== BUS_STATUS.good) {
      if (isBlamed && status !== cleanStatus) this.noteBad(status, read, sent);
    } else if (isDamaged) {
      const isNew = !isCleanDamaged || FIELDS.some((field) => read[field] !== cleanRead[field]);
      if (isBlamed && isNew && sent && this.damaged.length === 0) this.noteDamage(read, sent);
    } else if (this.statuses.size > 0 && !this.resumed) {
      // A reference that has begun to move is no news either.
      this.missed = this.missed.filter(
        ({ field, value, before }) => field === "aux" || [value, before].includes(read[field]),
      );
      for (const each of this.missed) each.lost = read[each.field] !== each.value;
      const changed = FIELDS.filter((field) => cleanStatus === status && read[field] !== cleanRead[field]);
      this.resumed = changed.map((field) => ({ field, value: read[field], clean: cleanRead[field] }));
    }
  }

  result(): Omit<Reading, "axes"> {
    const { missed, damaged, resumed = [] } = this;
    const statuses = [...this.statuses].map(([status, cycles]) => ({ status, cycles }));
    return { statuses, missed, damaged, resumed, stock: [...this.stock] };
  }

  private get follow() {
    return this.twins.faulty.plan.axes[this.axis].follow;
  }

  private noteBad(status: number, held: References, sent: References | undefined): void {
    const { statuses, missed, follow } = this;
    statuses.set(status, (statuses.get(status) ?? 0) + 1);
    const hasHeard = this.twins.faulty.axes[this.axis].status().frames.valid > 0;
    if (follow && hasHeard) this.stock.add(POLICIES[follow.onBadFrame]);
    const time = secondsAt(this.twins.cycle - 1, this.twins.faulty.plan.periodUs);
    for (const field of this.steady) {
      if (!sent || sent[field] === held[field]) continue;
      const ofField = missed.filter((each) => each.field === field);
      const known = ofField.find(({ value }) => value === sent[field]);
      if (known) known.frames++;
      else if (ofField.length < (field === "aux" ? MOST_MISSED : 1))
        missed.push({ field, value: sent[field], before: held[field], time, frames: 1, lost: false });
    }
  }

  private noteDamage(read: References, sent: References): void {
    const { follow, stock } = this;
    const fields = FIELDS.filter((field) => read[field] !== sent[field]);
    const by = (field: Field): number => (read[field] - sent[field]) | 0;
    this.damaged = fields.map((field) => ({ field, sent: sent[field], read: read[field], by: by(field) }));
    if (!follow) return;
    const isGuarded = follow.guard;
    const hasPosition = fields.includes(follow.source);
    if (hasPosition && isGuarded) this.offered = { by: by(follow.source), gap: this.counterGap() };
    else if (hasPosition) stock.add("took");
    const [selected, cleanSelected] = this.twins.read(this.axis, SELECTED);
    const hasRunBit = (by("aux") & 1) === 1 && follow.mode !== "feed";
    // A guard that stops on a bad frame selects Stop too, and that is no obedience.
    if (hasRunBit && isGuarded && (selected === cleanSelected || follow.onBadFrame === "stop")) stock.add("refused");
    else if (hasRunBit && selected !== cleanSelected) stock.add("obeyed");
    if (!hasPosition && !hasRunBit) stock.add("ignored");
  }

  private followUp(): void {
    if (!this.offered) return;
    const by = Math.abs(this.offered.by);
    const jump = Math.abs((this.counterGap() - this.offered.gap) | 0);
    this.stock.add(Math.abs(jump - by) <= by / 2 ? "took" : "refused");
    this.offered = undefined;
  }

  /** In counts of 65,536 a turn, as the frame's are. */
  private counterGap(): number {
    const [counter, clean] = this.twins.read(this.axis, COUNTER);
    return ((counter - clean) | 0) * this.twins.faulty.axes[this.axis].report().countSize;
  }
}

function frameOf(line: Line, axis: number, signalOf: (field: Field) => string): References {
  const [ref1, ref2, aux] = (["ref1", "ref2", "aux"] as const).map((field) =>
    line.read({ axis, signal: signalOf(field) }),
  );
  return { ref1, ref2, aux };
}
