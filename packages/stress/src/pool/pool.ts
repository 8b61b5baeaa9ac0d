import { availableParallelism } from "node:os";
import type { Step } from "@ctsync/runner";
import type { Plan } from "@ctsync/scenario";
import type { PoolOptions } from "../options.ts";
import type { Order, Product, TaskName } from "./messages.ts";
import { type Errand, Thread } from "./thread.ts";
import type { Outcome } from "./whole-run.ts";

/** A rerun takes a millisecond or two, so a thread has its next in hand and need not wait for the main thread. */
const ERRANDS_IN_HAND = 2;

/** Threads that are started as they are needed, up to one for each core. */
export class Pool {
  private readonly threads: Thread[] = [];
  /** Those from `next` on wait for a thread. */
  private waiting: Errand[] = [];
  private next = 0;
  private ended: unknown;

  private constructor(private readonly size: number) {}

  /** Lends a pool to some work, and stops its threads when that ends or is aborted. */
  static async lend<T>(
    { jobs = availableParallelism(), signal }: PoolOptions,
    work: (pool: Pool) => Promise<T>,
  ): Promise<T> {
    signal?.throwIfAborted();
    const pool = new Pool(jobs);
    const stop = (): void => pool.stop(signal?.reason ?? new Error("The pool has stopped."));
    signal?.addEventListener("abort", stop);
    try {
      return await work(pool);
    } finally {
      signal?.removeEventListener("abort", stop);
      stop();
    }
  }

  get threadsUsed(): number {
    return this.threads.length;
  }

  /** Has any thread that is free do one of the `TASKS`. Ask for as many at once as you like. */
  ask<Name extends TaskName>(task: Name, plan: Plan, order: Order<Name>, seed = plan.seed): Promise<Product<Name>> {
    return new Promise((resolve, reject) => {
      if (this.ended !== undefined) throw this.ended;
      this.waiting.push({ task, plan, order, seed, resolve, reject });
      this.dispatch();
    });
  }

  /** Runs each case, and tells of it as it ends, which may be out of order. */
  async runAll<Case extends { readonly plan: Plan; readonly seed: number }>(
    cases: readonly Case[],
    onResult: (outcome: Outcome, index: number) => void,
    coverage = false,
  ): Promise<void> {
    let next = 0;
    const lanes = Array.from({ length: Math.min(this.size, cases.length) }, async () => {
      while (next < cases.length) {
        const index = next++;
        const { plan, seed } = cases[index];
        onResult(await this.ask("whole", plan, { seed, coverage }, seed), index);
      }
    });
    await Promise.all(lanes);
  }

  runOne(plan: Plan, listsNoise = false): Promise<Outcome> {
    return this.ask("whole", plan, { seed: plan.seed, listsNoise });
  }

  /** Runs a plan that passes with some more steps, at the cost of only the axes downstream of them. */
  rerun(plan: Plan, steps: readonly Step[]): Promise<Product<"rerun">> {
    return this.ask("rerun", plan, steps);
  }

  private dispatch(): void {
    while (this.next < this.waiting.length) {
      const thread = this.freeThread();
      if (!thread) return;
      thread.send(this.waiting[this.next++]);
    }
    this.waiting = [];
    this.next = 0;
  }

  private freeThread(): Thread | undefined {
    const { threads } = this;
    const idle = threads.find(({ errands }) => errands.length === 0);
    if (idle || threads.length === this.size)
      return idle ?? threads.find(({ errands }) => errands.length < ERRANDS_IN_HAND);
    threads.push(new Thread(() => this.dispatch()));
    return threads.at(-1);
  }

  private stop(reason: unknown): void {
    this.ended ??= reason;
    for (const errand of this.waiting.splice(this.next)) errand.reject(reason);
    for (const thread of this.threads) thread.stop(reason);
  }
}
