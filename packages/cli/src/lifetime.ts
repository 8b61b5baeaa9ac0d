import { constants } from "node:os";
import { setImmediate } from "node:timers/promises";
import { harmless } from "@ctsync/output";
import { renderProblems } from "@ctsync/report";
import { EmulatorFault } from "@ctsync/runner";
import { InputError } from "@ctsync/scenario";
import { EXIT } from "./command.ts";
import { closeStreams, discardOutputs, hasOpenOutputs } from "./outputs.ts";
import { clearProgress } from "./progress.ts";
import { stderr, stdout } from "./screen.ts";
import { catchSignals, onCaughtSignal, releaseSignals } from "./signals.ts";

/** How long a command may take to wind down after Ctrl-C. */
const GRACE_MS = 1000;
/** Shells report death by signal n as this plus n. */
const SIGNALLED = 128;
/** Windows has no such signal, and so no constant for it. */
const SIGPIPE = 13;

/** Kept from before any program runs: see `containPrograms`. */
const exit = process.exit.bind(process);
const interruption = new AbortController();
/** What cut the command short. SIGPIPE stands for a reader that has gone. */
let interruptedBy: NodeJS.Signals | undefined;
let finalStatus: number | undefined;

/** Runs a command and ends the process. However it ends, no half-written file stays and the status tells why. */
export async function runToExit(command: (signal: AbortSignal) => Promise<number>): Promise<void> {
  onCaughtSignal(onSignal);
  // The first process of a container gets no signal that it does not catch.
  if (process.pid === 1) catchSignals();
  stdout.onFailure = onOutputError;
  process.on("uncaughtException", (error) => void end(explain(error)));
  process.on("beforeExit", () => void end(explain(new Error("The run stopped with work still to do."))));
  process.on("exit", discardOutputs);
  const work = async (): Promise<number> => {
    const status = await command(interruption.signal);
    await closeStreams(interruption.signal);
    return status;
  };
  await end(await work().catch(explain));
}

async function end(status: number): Promise<void> {
  finalStatus ??= status;
  // In this order, as a failure of the first is told on the second.
  await stdout.backlog();
  await stderr.backlog();
  // A signal that came while this thread was busy is told within a whole turn of the event loop.
  await setImmediate();
  await setImmediate();
  leave();
}

/** A shell goes on with its loop or script unless the signal itself ended the command: no exit status will do. */
function leave(): void {
  discardOutputs();
  releaseSignals();
  if (interruptedBy !== undefined && interruptedBy !== "SIGPIPE" && process.platform !== "win32") {
    stdout.handBack();
    stderr.handBack();
    process.kill(process.pid, interruptedBy);
  }
  exit(interruptedBy === undefined ? finalStatus : statusFor(interruptedBy));
}

function statusFor(name: NodeJS.Signals): number {
  return SIGNALLED + (name === "SIGPIPE" ? SIGPIPE : constants.signals[name]);
}

function onSignal(name: NodeJS.Signals): void {
  const isEnding = interruptedBy !== undefined || finalStatus !== undefined;
  interrupt(name);
  if (isEnding) leave();
}

function interrupt(name: NodeJS.Signals): void {
  interruptedBy = name;
  clearProgress();
  interruption.abort();
  setTimeout(leave, GRACE_MS);
}

/** When the reader has gone there is nobody to work for, unless files were asked for too. */
function onOutputError(error: NodeJS.ErrnoException): void {
  if (interruptedBy !== undefined) return;
  if (error.code !== "EPIPE" && error.code !== "EOF") {
    finalStatus = explain(new InputError(`Cannot write to standard output: ${error.message}.`));
    void end(finalStatus);
  } else if (!hasOpenOutputs()) {
    // A command that has printed its last by then keeps its verdict.
    void setImmediate().then(() => {
      if (finalStatus === undefined && interruptedBy === undefined) interrupt("SIGPIPE");
    });
  }
}

/** Prints an error as befits its kind, and gives the exit status for it. */
function explain(error: unknown): number {
  clearProgress();
  if (interruptedBy !== undefined) {
    if (interruptedBy !== "SIGPIPE") stderr.print("Interrupted.");
    return statusFor(interruptedBy);
  }
  if (error instanceof InputError) {
    stderr.print(renderProblems(error.problems, stderr.style));
    return EXIT.badInput;
  }
  const detail = error instanceof Error ? error.stack : error;
  const text = error instanceof EmulatorFault ? error.message : `The emulator failed. ${detail}`;
  stderr.print(`${stderr.style.bad("fault:")} ${text.split("\n").map(harmless).join("\n")}`);
  return EXIT.fault;
}
