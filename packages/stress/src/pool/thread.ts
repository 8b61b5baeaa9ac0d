import type { Worker } from "node:worker_threads";
import { EmulatorFault, messageOf, STALL_SECONDS, startThread, VITALS, watchForStall } from "@ctsync/runner";
import { InputError, type Plan } from "@ctsync/scenario";
import type { Answer, Job } from "./messages.ts";

/** Each may have a clean run kept with it. */
const PLANS_HELD = 4;

/** A job, and the promise of its product. */
export interface Errand extends Pick<Job, "task" | "order"> {
  readonly plan: Plan;
  /** To name in a message. */
  readonly seed: number;
  resolve(product: unknown): void;
  reject(reason: unknown): void;
}

/** One thread of a pool. Whatever goes wrong with it rejects its errands. */
export class Thread {
  /** Those that it has been sent. It is working on the first. */
  readonly errands: Errand[] = [];
  private readonly vitals = new Int32Array(new SharedArrayBuffer(VITALS.length * Int32Array.BYTES_PER_ELEMENT));
  private readonly worker: Worker = startThread("sweep-worker", this.vitals);
  /** The slot of each plan that it holds, the one that was used last at the end. */
  private readonly slots = new Map<Plan, number>();
  private endWatch = (): void => {};
  private failure: unknown;

  constructor(private readonly onDone: () => void) {
    this.worker.on("message", (answer: Answer) => this.finish(answer));
    this.worker.on("error", (cause) => this.blame(`failed: ${messageOf(cause)}`));
    this.worker.on("exit", (code) =>
      this.blame(`stopped before the end of the run: its thread exited with code ${code}.`),
    );
  }

  send(errand: Errand): void {
    if (this.failure !== undefined) {
      errand.reject(this.failure);
      return;
    }
    if (this.errands.push(errand) === 1) {
      this.endWatch = watchForStall([this.vitals], STALL_SECONDS, () => this.blame(`stalled for ${STALL_SECONDS} s.`));
    }
    const job: Job = { task: errand.task, order: errand.order, ...this.place(errand.plan) };
    this.worker.postMessage(job);
  }

  stop(reason: unknown): void {
    this.failure ??= reason;
    this.endWatch();
    for (const errand of this.errands.splice(0)) errand.reject(reason);
    void this.worker.terminate();
  }

  private place(plan: Plan): Pick<Job, "slot" | "plan"> {
    const { slots } = this;
    const held = slots.get(plan);
    const [[stalest, stalestSlot] = [plan, 0]] = slots;
    const evicts = held === undefined && slots.size === PLANS_HELD;
    const slot = held ?? (evicts ? stalestSlot : slots.size);
    slots.delete(evicts ? stalest : plan);
    slots.set(plan, slot);
    return held === undefined ? { slot, plan } : { slot };
  }

  private finish(answer: Answer): void {
    const errand = this.errands.shift();
    if (this.errands.length === 0) this.endWatch();
    if ("product" in answer) errand?.resolve(answer.product);
    else if (answer.isInput) errand?.reject(new InputError(answer.error));
    else errand?.reject(new EmulatorFault(`With seed ${errand.seed}: ${answer.error}`));
    this.onDone();
  }

  private blame(what: string): void {
    const axis = this.errands.at(0)?.plan.axes[this.vitals[VITALS.axisInHand]];
    this.stop(new EmulatorFault(`Axis ${axis?.name} ${what}`));
    this.onDone();
  }
}
