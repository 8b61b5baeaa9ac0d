// The entry of a pool's thread. It does one job at a time, in the order in which they came.
import { parentPort, workerData } from "node:worker_threads";
import { divertOutput, messageOf } from "@ctsync/runner";
import { InputError } from "@ctsync/scenario";
import type { Answer, Job } from "./messages.ts";
import { Site } from "./site.ts";
import { TASKS } from "./tasks.ts";

const vitals: Int32Array = workerData;
const sites: Site[] = [];
let lastJob: Promise<void> = Promise.resolve();

async function work({ task, order, slot, plan }: Job): Promise<Answer> {
  if (plan) sites[slot] = new Site(plan, vitals);
  if (plan?.axes.some(({ program }) => program?.kind === "script")) await divertOutput();
  return { product: await TASKS[task](sites[slot], order as never) };
}

parentPort?.on("message", (job: Job) => {
  const failure = (error: unknown): Answer => ({ error: messageOf(error), isInput: error instanceof InputError });
  lastJob = lastJob.then(async () => parentPort?.postMessage(await work(job).catch(failure)));
});
