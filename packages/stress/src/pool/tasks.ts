import type { Step } from "@ctsync/runner";
import { tellStory } from "../hunt/story/story.ts";
import { runTrial } from "../hunt/trace.ts";
import type { Failure } from "../results.ts";
import { surveyNoise } from "../risk/survey.ts";
import { failuresOfRerun } from "../runs.ts";
import type { Site } from "./site.ts";
import { runWhole } from "./whole-run.ts";

/** What a pool's thread can be asked to do with a plan. Each takes plain data, and gives plain data. */
export const TASKS = {
  whole: runWhole,
  trial: runTrial,
  story: tellStory,
  noiseSurvey: surveyNoise,

  async rerun(site: Site, steps: readonly Step[]): Promise<{ failures: Failure[]; digest: string }> {
    const rerun = await site.cleanRun.rerun(steps);
    return { failures: failuresOfRerun(rerun, site.plan), digest: rerun.digest };
  },
};
