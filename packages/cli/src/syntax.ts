export interface Flag {
  readonly help: string;
  /** A value as the user might give it, for help and hints. A flag with none is a switch. */
  readonly example?: string;
  readonly repeats?: boolean;
}

export interface Operand {
  readonly name: string;
  readonly help: string;
  readonly optional?: boolean;
  /** It names what is to be read, and so may hold wildcards. */
  readonly isInput?: boolean;
  /** Only the last may repeat. */
  readonly repeats?: boolean;
}

/** What may follow a command's name. */
export interface Syntax {
  readonly operands: readonly Operand[];
  readonly flags: Readonly<Record<string, Flag>>;
}

/** `run <path..>`, or `init [folder]`. */
export function usageOf(name: string, { operands }: Syntax): string {
  const words = operands.map((operand) => {
    const word = operand.repeats ? `${operand.name}..` : operand.name;
    return operand.optional ? `[${word}]` : `<${word}>`;
  });
  return [name, ...words].join(" ");
}
