/** Items leave from either end, in constant time on the whole. */
export class Queue<Item> {
  private items: Item[] = [];
  private head = 0;

  get length(): number {
    return this.items.length - this.head;
  }

  get first(): Item | undefined {
    return this.length > 0 ? this.items[this.head] : undefined;
  }

  get last(): Item | undefined {
    return this.length > 0 ? this.items[this.items.length - 1] : undefined;
  }

  push(item: Item): void {
    this.items.push(item);
  }

  dropLast(): void {
    this.items.pop();
  }

  dropFirst(): void {
    if (++this.head < this.length) return;
    this.items = this.items.slice(this.head);
    this.head = 0;
  }

  clear(): void {
    if (this.items.length > 0) this.items.length = this.head = 0;
  }

  toArray(): Item[] {
    return this.items.slice(this.head);
  }
}
