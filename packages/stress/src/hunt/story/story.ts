import type { Site } from "../../pool/site.ts";
import type { Failure } from "../../results.ts";
import type { Injection } from "../injection.ts";

/** How some faults led to a failure. It is part of the public JSON result. */
export interface Story {
  readonly digest: string;
}

export interface StoryOrder {
  readonly faults: readonly Injection[];
  readonly failure: Failure;
  /** The first test of a program that went a way in which it went in no run that passed, if one did. */
  readonly turn: { readonly axis: number; readonly cycle: number; readonly file: string; readonly line: number } | null;
}

export async function tellStory(site: Site, _order: StoryOrder): Promise<Story> {
  return { digest: (await site.cleanRun.rerun([])).digest };
}
