import { type Apc, RUN_MODE } from "@ctsync/kernel";
import type { ScenarioTime } from "../machine/scenario-time.ts";
import type { Journal } from "../observe/journal.ts";
import type { ParameterStore } from "../parameters/store.ts";
import { Menu90 } from "./menu-90.ts";

/** The value of #81.16 for every Clock task. Those below it mean every cycle, and the one above never. */
const EVERY_CLOCK = 2;
const SLOW_ENCODERS =
  "#81.16 is slower than the POS task while the APC is in run mode 2. Here the APC reads its encoders in every " +
  "cycle all the same, and on a drive it may not. Set #81.16 = 1.";

/** Reads the encoders for the APC and for menu 90, as often as #81.16 says. */
export class EncoderUpdate {
  private readonly menu90: Menu90;
  private readonly poweredAtUs: number;
  private rate = 0;
  private clockPeriodUs = 0;

  constructor(
    store: ParameterStore,
    private readonly apc: Apc,
    private readonly time: ScenarioTime,
    private readonly journal: Journal,
  ) {
    this.menu90 = new Menu90(store, apc);
    this.poweredAtUs = time.nowUs;
  }

  /** `rate` is a value of #81.16. */
  setRate(rate: number, clockPeriodUs: number): void {
    const { menu90 } = this;
    this.rate = rate;
    this.clockPeriodUs = clockPeriodUs;
    if (menu90.live) menu90.update();
    menu90.live = rate < EVERY_CLOCK;
  }

  sample(): void {
    if (this.rate < EVERY_CLOCK) this.apc.sampleEncoders();
    else this.sampleSlowly();
  }

  /** An enabled APC samples in every cycle, whatever #81.16 says. */
  private sampleSlowly(): void {
    const { apc, time } = this;
    const due = this.rate === EVERY_CLOCK && (time.nowUs - this.poweredAtUs) % this.clockPeriodUs < time.periodUs;
    const enabled = apc.runMode === RUN_MODE.enabled;
    if (due || enabled) apc.sampleEncoders();
    else apc.skipEncoders();
    if (enabled) this.journal.warn("#81.16", SLOW_ENCODERS);
    if (due) this.menu90.update();
  }
}
