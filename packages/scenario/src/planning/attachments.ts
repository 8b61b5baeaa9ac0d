import { extname, resolve } from "node:path";
import {
  type CamSegment,
  type DriveFacts,
  type ProgramSource,
  type SpeedProfile,
  vocabularyFor,
} from "@ctsync/axis-node";
import { compileProgram } from "@ctsync/dpl";
import { locateFile, readSource } from "../input/files.ts";
import type { ProblemLog } from "../input/problem-log.ts";
import type { Source } from "../input/source.ts";
import type { Scalar } from "../input/tree.ts";
import { readCamTable } from "../tables/cam-table.ts";
import { readSpeedTable } from "../tables/speed-table.ts";
import { quote } from "../wording.ts";
import type { DplFindings } from "./dpl-findings.ts";

const SCRIPT = /^\.[cm]?[jt]s$/;

/** The programs and tables that a scenario names. Each is read once. */
export class Attachments {
  readonly paths = new Set<string>();
  /** The source of each TypeScript or JavaScript program, by its absolute path. */
  readonly scriptTexts = new Map<string, string>();
  private readonly cache = new Map<string, unknown>();

  /** With no folder, no file may be named. */
  constructor(
    private readonly folder: string | undefined,
    private readonly log: ProblemLog,
    private readonly findings: DplFindings,
  ) {}

  cam(name: Scalar): CamSegment[] | undefined {
    return this.read(name, "cam", (source) => readCamTable(source, this.log));
  }

  profile(name: Scalar): SpeedProfile | undefined {
    return this.read(name, "profile", (source) => readSpeedTable(source, this.log));
  }

  program(name: Scalar, facts: DriveFacts): ProgramSource | undefined {
    const extension = extname(name.text).toLowerCase();
    if (SCRIPT.test(extension)) {
      return this.read(name, "script", (source) => {
        const path = resolve(source.name);
        this.scriptTexts.set(path, source.text ?? "");
        return { kind: "script", path, file: source.name };
      });
    }
    if (extension !== ".dpl") {
      return this.log.error(
        name,
        `${quote(name.text)} is not a kind of program that can run.`,
        "Name a .dpl, .ts or .js file.",
      );
    }
    return this.read(name, `${facts.role} ${facts.mayLead}`, (source) => {
      const { unit, diagnostics } = compileProgram(source.text ?? "", {
        file: source.name,
        vocabulary: vocabularyFor(facts),
      });
      this.findings.add(unit, diagnostics, (line) => source.span(source.startOf(line)));
      return unit && { kind: "dpl", unit };
    });
  }

  private read<T>(name: Scalar, purpose: string, interpret: (source: Source) => T | undefined): T | undefined {
    if (this.folder === undefined)
      return this.log.error(name, "No file can be loaded here.", "Name it in the scenario.");
    const path = locateFile(this.folder, name.text);
    const key = `${purpose} ${path}`;
    if (!this.cache.has(key)) {
      const source = readSource(path, name, this.log);
      this.paths.add(path);
      this.cache.set(key, source && interpret(source));
    }
    return this.cache.get(key) as T | undefined;
  }
}
