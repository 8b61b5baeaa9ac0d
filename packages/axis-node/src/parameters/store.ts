import type { Journal } from "../observe/journal.ts";
import { Parameter, type WriteRules } from "./parameter.ts";
import { describeParameter, formatParameter, type ParameterInfo } from "./table.ts";

/** The parameters of one drive and its module, from one power-up to the next. Each is made on first use. */
export class ParameterStore implements WriteRules {
  tripOnRange = false;
  writesHash = 0;
  private readonly made = new Map<number, Parameter>();

  constructor(private readonly journal: Journal) {}

  of(info: ParameterInfo): Parameter {
    let parameter = this.made.get(info.id);
    if (!parameter) {
      parameter = new Parameter(info, this);
      this.made.set(info.id, parameter);
    }
    return parameter;
  }

  /** Ties a parameter to state that lives elsewhere. */
  bind(info: ParameterInfo, read: () => number, write?: (raw: number) => void): void {
    this.of(info).binding = { read, write };
  }

  bindField<Key extends string>(info: ParameterInfo, owner: Record<Key, number | boolean>, key: Key): void {
    this.bind(
      info,
      () => Number(owner[key]),
      (raw) => {
        owner[key] = info.bits === 1 ? raw !== 0 : raw | 0;
      },
    );
  }

  /** Undefined when the parameter does not exist. */
  find(id: number): Parameter | undefined {
    const made = this.made.get(id);
    if (made) return made;
    const info = describeParameter(id);
    return info && this.of(info);
  }

  /** The same, for a program or a step that means it to act: one that is not modelled draws a warning. */
  use(id: number): Parameter | undefined {
    const parameter = this.find(id);
    if (parameter?.info.modelled === false) {
      this.journal.warn(`#${id}`, `#${formatParameter(id)} is not modelled: it only keeps what is written to it.`);
    }
    return parameter;
  }
}
