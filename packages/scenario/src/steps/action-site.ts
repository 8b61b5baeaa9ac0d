import type { Action, Step } from "@ctsync/axis-node";
import { isGiven, placeOf } from "../format/reader.ts";
import type { Span } from "../input/source.ts";
import type { Mapping } from "../input/tree.ts";
import type { Context } from "../planning/context.ts";
import { isOnBus, type Member } from "../planning/roster.ts";

/** Actions, and the axes that take them. */
export type UntimedStep = Pick<Step, "axes" | "actions">;

/** The step that an action is written in. */
interface WrittenStep {
  readonly node: Mapping;
  /** The axes that it names, or else all. */
  readonly axes: readonly number[];
  readonly namesAxes: boolean;
  /** The keys of its actions, in the order in which they are written. */
  readonly actions: readonly string[];
}

/** One action of one step: what it is planned against, and the ways to hand it to the axes. */
export class ActionSite {
  readonly axes: readonly number[];

  constructor(
    private readonly key: string,
    private readonly step: WrittenStep,
    readonly context: Context,
  ) {
    this.axes = step.axes;
  }

  get place(): Span {
    return placeOf(this.step, this.key);
  }

  /** Where the step names axes, if it has no other action that they could be meant for. */
  get axesNamedForIt(): Span | undefined {
    const { step, key } = this;
    const alone = step.actions.every((each) => each === key || !isGiven(step, each));
    return step.namesAxes && alone ? placeOf(step, "axes") : undefined;
  }

  onEvery(action: Action): UntimedStep[] {
    return [{ axes: this.axes, actions: [action] }];
  }

  /** For an action that may differ from one axis to the next. */
  onEach(actionFor: (axis: number) => Action, differs: boolean): UntimedStep[] {
    const groups = differs ? this.axes.map((axis) => [axis]) : [this.axes];
    return groups.map((axes) => ({ axes, actions: [actionFor(axes[0])] }));
  }

  onBus(action: Action, among = this.axes): UntimedStep[] {
    return this.onThoseThat("is on the bus", isOnBus, action, among);
  }

  /** It is an error if none of the axes is able. `ability` says what that takes, after "no axis of this step". */
  onThoseThat(ability: string, isAble: (axis: Member) => boolean, action: Action, among = this.axes): UntimedStep[] {
    const { roster, log } = this.context;
    const able = among.filter((index) => isAble(roster.members[index]));
    if (able.length === 0 && among.length > 0) {
      const cause = `\`${this.key}\` would do nothing, as no axis of this step ${ability}.`;
      log.error(this.place, cause, "Name another under `axes`.");
    }
    return [{ axes: able, actions: [action] }];
  }
}
