import { describeNoise, type Noise, type Port } from "@ctsync/ctsync-bus";
import type { ScenarioTime } from "../machine/scenario-time.ts";
import type { Journal } from "../observe/journal.ts";

/** Runs a task before the steps of a later cycle. */
export type Remind = (cycle: number, task: () => void) => void;

/** A value of one key of the noise, and the first cycle that it no longer holds in. */
interface Spell {
  readonly value: Noise[keyof Noise];
  readonly endCycle: number;
}

/** What the steps have made of one node's noise. Each key has the value of the latest step that has not run out. */
export class NoiseSchedule {
  /** For each key that a step has changed. The one in force is last, and each ends sooner than the one before it. */
  private readonly spells = new Map<keyof Noise, Spell[]>();
  /** The cycles that a reminder is set for. */
  private readonly reminders = new Set<number>();

  constructor(
    private readonly initial: Noise,
    private readonly listener: Port["listener"],
    private readonly time: ScenarioTime,
    private readonly journal: Journal,
  ) {}

  /** `endCycle` is Infinity for a change that stays. */
  change(change: Partial<Noise>, endCycle: number, remind: Remind): void {
    for (const [key, value] of Object.entries(change) as [keyof Noise, Spell["value"]][]) {
      const earlier = this.spells.get(key) ?? [{ value: this.initial[key], endCycle: Number.POSITIVE_INFINITY }];
      this.spells.set(key, [...earlier.filter((spell) => spell.endCycle > endCycle), { value, endCycle }]);
    }
    this.listener.changeNoise(change, this.time.nowUs);
    this.awaitNextEnd(remind);
  }

  /** A reminder is set only if none comes sooner, so that spells that repeat before they end do not pile them up. */
  private awaitNextEnd(remind: Remind): void {
    const cycle = Math.min(...[...this.spells.values()].map((spells) => spells[spells.length - 1].endCycle));
    if (cycle >= Math.min(...this.reminders)) return;
    this.reminders.add(cycle);
    remind(cycle, () => {
      this.reminders.delete(cycle);
      this.endSpells(cycle);
      this.awaitNextEnd(remind);
    });
  }

  private endSpells(cycle: number): void {
    const ending = [...this.spells].filter(([, spells]) => spells[spells.length - 1].endCycle <= cycle);
    if (ending.length === 0) return;
    for (const [, spells] of ending) spells.pop();
    const back: Partial<Noise> = Object.fromEntries(ending.map(([key, spells]) => [key, spells.at(-1)?.value]));
    this.listener.changeNoise(back, this.time.nowUs);
    this.journal.event("noise", `noise back to ${describeNoise(back)}`);
  }
}
