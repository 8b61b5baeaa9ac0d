import { basename } from "node:path";
import { loadScenario } from "@ctsync/scenario";
import { hunt as search } from "@ctsync/stress";
import { beside, CTSYNC, ctsync, inTurn, median, node, type Row } from "./measure.ts";
import { PLANTED_BUGS, type PlantedBug } from "./planted/index.ts";

const RUNS = { hunt: 2000, sweep: 400 };
const SEEDS = Array.from({ length: 10 }, (_, index) => index + 1);
/** A seed is given up after this many runs. */
const MOST_RUNS = { guided: 10_000, blind: 2000 };

/** Both are whole commands, so the hunt's figure bears its start-up, its shrinking and its stories too. */
export function hunt(rounds: number): Row[] {
  const file = beside("../../scenarios/print-line-16.yaml");
  const costs = inTurn(
    rounds,
    node([CTSYNC, "hunt", file, "--runs", String(RUNS.hunt)], 1),
    ctsync("sweep", file, "--seeds", `1..${RUNS.sweep}`),
  );
  const rate = median(costs, ([hunted]) => RUNS.hunt / hunted.seconds);
  const ratio = median(costs, ([hunted, swept]) => RUNS.hunt / hunted.seconds / (RUNS.sweep / swept.seconds));
  return [["A hunt of `print-line-16.yaml`", `${rate.toFixed(0)} runs/s`, `${ratio.toFixed(1)} × a sweep's`]];
}

/** It counts runs and not time, so one round is as good as any. */
export async function* planted(): AsyncGenerator<Row> {
  const totals = { guided: 0, blind: 0, isBound: false };
  for (const bug of PLANTED_BUGS) {
    const [guided, blind] = [await effortFor(bug, false), await effortFor(bug, true)];
    totals.guided += guided.runs;
    totals.blind += blind.runs;
    totals.isBound ||= blind.finds === 0;
    const missed = guided.finds < SEEDS.length ? `, with ${SEEDS.length - guided.finds} seeds that gave up` : "";
    yield row(`Runs to find \`${basename(bug.file, ".yaml")}\`${missed}`, guided.runs, blind.runs, blind.finds === 0);
  }
  yield row(`Runs to find all ${PLANTED_BUGS.length}`, totals.guided, totals.blind, totals.isBound);
}

function row(what: string, guided: number, blind: number, isBound: boolean): Row {
  const [under, over] = isBound ? ["under ", "over "] : ["", ""];
  return [
    what,
    guided.toFixed(0),
    `${under}${(guided / blind).toPrecision(2)} × blind choice's ${over}${blind.toFixed(0)}`,
  ];
}

/** The runs of all the seeds, those that gave up too, for each that found it. With no find, it is a lower bound. */
async function effortFor({ file, check }: PlantedBug, blind: boolean): Promise<{ runs: number; finds: number }> {
  let [runs, finds] = [0, 0];
  for (const seed of SEEDS) {
    const enough = new AbortController();
    const result = await search(loadScenario(file, { seed }), {
      ...{ blind, runs: blind ? MOST_RUNS.blind : MOST_RUNS.guided, signal: enough.signal },
      onProgress: ({ findings }) => findings > 0 && enough.abort(),
    });
    const [first] = result.findings;
    if (first && ![first.failure, ...first.alsoFails].some(({ name }) => name === check)) {
      throw new Error(`With seed ${seed}, ${file} broke in another way: ${JSON.stringify(first.steps)}`);
    }
    runs += first?.run ?? result.runs;
    finds += Number(first !== undefined);
  }
  return { runs: runs / Math.max(1, finds), finds };
}
