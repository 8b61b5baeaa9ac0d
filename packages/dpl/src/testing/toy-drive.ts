import { compileProgram, compileStatements, Machine, parseLibrary } from "../index.ts";

const COMMANDS = {
  Three: { args: [], results: ["A", "B", "Status"], run: ({ results }) => Object.assign(results, [7, 2, 1])[0] },
  Refuse: { args: ["Value"], results: ["Status"], run: () => 0 },
  First: { args: ["Table[]"], results: ["Value"], run: (_, table) => table[0] },
};

/** Three commands, one alias, menus 18 and 70, and menu 1 with one decimal place. */
export const vocabulary = {
  commandNames: Object.keys(COMMANDS),
  command(spelling) {
    const name = Object.keys(COMMANDS).find((each) => each.toLowerCase() === spelling.toLowerCase());
    if (!name) return undefined;
    const { args, results } = COMMANDS[name];
    return {
      name,
      results,
      statusIndex: results.indexOf("Status"),
      args: args.map((arg) => ({ name: arg, isArray: arg.endsWith("[]") })),
    };
  },
  aliasNames: ["APC_ENABLE"],
  aliasPrefix: "APC_",
  alias: (name) => (name === "APC_ENABLE" ? 2 : undefined),
  parameter: (id) =>
    ({
      1: { decimals: 1, isFloat: true },
      18: { decimals: 0, isFloat: false, bits: id > 1830 ? 1 : 16 },
      70: { decimals: 0, isFloat: false, bits: 32 },
    })[Math.floor(id / 100)],
  adviseCall: () => undefined,
  adviseWrite: () => undefined,
};

/** `files` are those that it may include, and `lib.dpl` among them is its library. */
export function compile(source, files = {}) {
  const include = (file) => ({ file, path: file, text: file === "a.dpl" ? source : files[file] });
  const { library, diagnostics } = parseLibrary(files["lib.dpl"] ? [include("lib.dpl")] : [], vocabulary, include);
  if (!library) return { unit: undefined, diagnostics };
  return { ...compileProgram(source, { file: "a.dpl", vocabulary, include, library }), library };
}

/** Each diagnostic as `line:column cause. fix`, after its file if that is another. */
export const problems = (source, files = {}) =>
  compile(source, files).diagnostics.map(({ file, line, column, message, hint = "" }) =>
    `${file ? `${file}:` : ""}${line}:${column} ${message}. ${hint}`.trim(),
  );

/** `instrumentsFor` is given the unit. */
export function start(source, files = {}, instrumentsFor = undefined) {
  const { unit, library } = compile(source, files);
  if (!unit) throw new Error(problems(source, files).join("\n"));
  const results = new Int32Array(4);
  const drive = { nowUs: 0, log: [], raw: {} };
  const machine = new Machine(
    {
      target: { results },
      results,
      command: (name) => COMMANDS[name].run,
      parameter: ({ id }) =>
        vocabulary.parameter(id) && {
          scale: 10 ** vocabulary.parameter(id).decimals,
          read: () => drive.raw[id] ?? 0,
          write: (raw) => Object.assign(drive.raw, { [id]: Math.round(raw) }),
        },
      mulDiv: (a, b, divisor) => Number(BigInt.asIntN(32, (BigInt(a) * BigInt(b)) / BigInt(divisor))),
      uptimeUs: () => drive.nowUs,
      hasEvent: (task) => task >= 0 && task < 3,
      scheduleEvent: (task, scheduled, reason) =>
        task >= 0 && task < 3 && drive.log.push(`event ${task} ${scheduled}${reason ? ` ${reason}` : ""}`) > 0,
      reinit: () => drive.log.push("reinit"),
      print: (text) => drive.log.push(text),
      warn: (_key, text) => drive.log.push(text),
      fault: (kind, message) => new Error(`${machine.place} ${kind}: ${message}`),
    },
    instrumentsFor?.(unit),
  );
  return Object.assign(drive, machine.load(unit), {
    unit,
    read: (name) => machine.memory.reader(name)(),
    execute: (text) =>
      machine.execute(
        compileStatements(text, { file: "a.yaml", vocabulary, library, program: unit, lineOf: (line) => line + 10 })
          .unit,
      ),
  });
}
