/** Hands out names, numbering any that is already taken. Case does not tell two apart, as in Windows file names. */
export class UniqueNames {
  private readonly numbered: (name: string, count: number) => string;
  private readonly counts = new Map<string, number>();

  constructor(numbered: (name: string, count: number) => string) {
    this.numbered = numbered;
  }

  claim(name: string): string {
    let count = this.counts.get(name.toLowerCase()) ?? 1;
    let unique = name;
    while (this.counts.has(unique.toLowerCase())) unique = this.numbered(name, ++count);
    this.counts.set(unique.toLowerCase(), 1).set(name.toLowerCase(), count);
    return unique;
  }
}
