import { storyLines } from "../../packages/report/src/index.ts";
import { Line } from "../../packages/runner/src/index.ts";
import { loadScenario } from "../../packages/scenario/src/index.ts";
import { INJECTED_TRIP, plannedSteps } from "../../packages/stress/src/hunt/injection.ts";
import { tellStory } from "../../packages/stress/src/hunt/story/story.ts";
import { Site } from "../../packages/stress/src/pool/site.ts";
import { failuresOf } from "../../packages/stress/src/runs.ts";
import { project } from "./cli.ts";

/** The line of `a.yaml` among some files. Its `tell` takes faults that name their axes, and must break it. */
export function lineOf(files) {
  const { folder, path } = project(files);
  const { plan } = loadScenario(path("a.yaml"));
  const site = new Site(plan);
  const indexOf = (name) => plan.axes.findIndex((axis) => axis.name === name);
  const tell = async (named, { turn = null, failure = {}, vary = {} } = {}) => {
    const faults = named.map((fault) => ({ cycles: 1, ...fault, axis: indexOf(fault.axis) }));
    const rerun = await site.cleanRun.rerun(plannedSteps(faults, plan));
    const whole = await Line.open({ ...plan, timeline: [...plan.timeline, ...plannedSteps(faults, plan)] });
    whole.step(plan.cycles);
    const first = failuresOf(whole.result()).find(({ kind, value }) => kind === "check" || value !== INJECTED_TRIP);
    if (!first) throw new Error("These faults break nothing.");
    const order = {
      faults,
      failure: { ...first, ...failure },
      turn: turn && { ...turn, axis: indexOf(turn.axis), file: path(turn.file) },
    };
    const story = await tellStory(site, order);
    const local = (text) => text.replaceAll(`${folder}/`, "");
    const short = JSON.parse(local(JSON.stringify({ story, failure: order.failure })));
    const text = storyLines({ ...short, vary, steps: [] }, plan);
    const acts = short.story.lines.map(({ axis, file, line, time, effect, way }) =>
      [time, axis, `${file}:${line}`, effect, way].filter((word) => word !== undefined).join(" "),
    );
    return { story, failure: order.failure, digest: rerun.digest, text, acts };
  };
  return { plan, tell };
}
