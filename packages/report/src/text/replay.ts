export interface Replay {
  readonly file: string;
  readonly seed?: number;
  readonly duration?: string | undefined;
  /** Each is `path=value`. */
  readonly set?: readonly string[];
  readonly strict?: boolean;
  /** For a command other than `run`: its name, and its own flags. */
  readonly command?: readonly [name: string, ...flags: string[]];
}

/** Means nothing to cmd, PowerShell or sh. A comma would make an array in PowerShell, and split a word in cmd. */
const PLAIN = /^[\p{L}\p{N}_./:=+%-]+$/u;
/** What double quotes do not protect from sh or PowerShell. Windows programs read a last backslash as an escape. */
const LIVE_IN_DOUBLE_QUOTES = /["\u201c-\u201e$`!]|\\(\\|$)/;

/** The command line that repeats a run. */
export function replayCommand({ file, seed, duration, set = [], strict, command = ["run"] }: Replay): string {
  const words = ["ctsync", command[0], file.startsWith("-") ? `./${file}` : file];
  if (seed !== undefined) words.push("--seed", String(seed));
  if (duration !== undefined) words.push("--duration", duration);
  if (strict) words.push("--strict");
  return [...words, ...set.flatMap((setting) => ["--set", setting]), ...command.slice(1)].map(quoteWord).join(" ");
}

/** Double quotes suit all three shells. Where they cannot serve, single quotes suit sh and PowerShell. */
function quoteWord(word: string): string {
  if (PLAIN.test(word)) return word;
  return LIVE_IN_DOUBLE_QUOTES.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
