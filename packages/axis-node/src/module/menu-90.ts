import type { Apc, EncoderChannel } from "@ctsync/kernel";
import type { ParameterStore } from "../parameters/store.ts";
import { PARAMETERS } from "../parameters/table.ts";

interface Word {
  readonly coarse: number;
  readonly fine: number;
}

type Side = "reference" | "feedback";

/** Menu 90: the encoders as parameters. */
export class Menu90 {
  /** False while #81.16 is slower than the POS task. The positions then stand until `update`. */
  live = true;
  private readonly store: ParameterStore;
  private readonly updates: (() => void)[] = [];

  constructor(store: ParameterStore, apc: Apc) {
    this.store = store;
    this.bindEncoder("reference", apc.reference);
    this.bindEncoder("feedback", apc.feedback);
    store.bindField(PARAMETERS.apcError, apc.selector, "errorCode");
  }

  update(): void {
    for (const update of this.updates) update();
  }

  private bindEncoder(side: Side, channel: EncoderChannel): void {
    const { store } = this;
    const { source, freeze, marker } = channel;
    this.bindWord(side, source);
    this.bindWord(`${side}Freeze`, freeze);
    this.bindWord(`${side}Marker`, marker);
    store.bind(
      PARAMETERS[`${side}Source`],
      () => source.selected,
      (raw) => channel.selectSource(raw),
    );
    store.bindField(PARAMETERS[`${side}Frozen`], freeze, "flag");
    store.bindField(PARAMETERS[`${side}FreezeOn`], freeze, "enabled");
    store.bindField(PARAMETERS[`${side}Marked`], marker, "flag");
    store.bindField(PARAMETERS[`${side}MarkerOn`], marker, "enabled");
  }

  private bindWord(name: `${Side}${"" | "Freeze" | "Marker"}`, word: Word): void {
    const held = { coarse: 0, fine: 0 };
    const shown = (): Word => (this.live ? word : held);
    this.updates.push(() => {
      held.coarse = word.coarse;
      held.fine = word.fine;
    });
    this.store.bind(PARAMETERS[`${name}Angle`], () => (shown().coarse << 16) | shown().fine);
    this.store.bind(PARAMETERS[`${name}Turns`], () => shown().coarse >>> 16);
    this.store.bind(PARAMETERS[`${name}Coarse`], () => shown().coarse);
  }
}
