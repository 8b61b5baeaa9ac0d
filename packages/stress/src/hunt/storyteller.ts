import { comparisonsOf } from "@ctsync/runner";
import type { Pool } from "../pool/pool.ts";
import type { Case } from "./casebook.ts";
import type { Clue } from "./cause.ts";
import type { Kit } from "./kit.ts";
import type { Story } from "./story/shape.ts";
import type { StoryOrder } from "./story/story.ts";

/** Has the story of each case told once, on the pool's threads. The search does not wait for it. */
export class Storyteller {
  /** Those that have come back. */
  readonly stories = new Map<Case, Story>();
  private readonly telling = new Map<Case, Promise<unknown>>();

  constructor(
    private readonly kit: Kit,
    private readonly pool: Pool,
  ) {}

  tell(solved: Case, turn: Clue | undefined): Promise<unknown> {
    const { variants, ground } = this.kit;
    const { trial, failure } = solved.shrinker.best;
    const plan = variants.planOf(trial.variant) ?? ground.plan;
    const order: StoryOrder = { faults: trial.faults, failure, turn: this.placeOf(turn) };
    const told =
      this.telling.get(solved) ?? this.pool.ask("story", plan, order).then((story) => this.stories.set(solved, story));
    // Whoever still wants it at the end hears of any failure.
    told.catch(() => {});
    this.telling.set(solved, told);
    return told;
  }

  private placeOf(turn: Clue | undefined): StoryOrder["turn"] {
    const program = turn && this.kit.ground.plan.axes[turn.axis].program;
    if (turn?.sort !== "new" || program?.kind !== "dpl") return null;
    return { axis: turn.axis, cycle: turn.cycle, ...comparisonsOf(program.unit)[Number(turn.what) >> 1] };
  }
}
