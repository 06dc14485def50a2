// An instance has room for every field of its class, so `{}` costs far more as an instance than as
// JSON. Once enough objects lack a required key to fill the report, the remaining items of lists
// are not made. A stand-in takes their place, and what tries to read it is given up.

/** A value with fewer objects than this is made whole, and never inspected. */
const SMALL = 1000;

/** Thrown at code that reads the stand-in. */
const NOT_MADE = Symbol('This item of an invalid list was not made');

/** Keeps one validation from making millions of instances that it is sure to refuse. */
export class Shortcut {
  /** Stands for each item that was not made. It is set once the shortcut is taken. */
  standIn: object | undefined;
  /** How many items it stands for. */
  skipped = 0;
  /** The objects that hold it, at any depth. */
  holders: Set<unknown> | undefined;
  /** Reads of it that the user's code may have caught, so that no result can be trusted. */
  reads = 0;
  private made = 0;
  private lacking = 0;

  /** It is taken when more than `limit` objects lack a key. */
  constructor(private readonly limit: number) {}

  /** Counts an object, and says whether the value has grown large enough to inspect it. */
  count(): boolean {
    return ++this.made > SMALL && !this.standIn;
  }

  /** Notes an object that lacks a required key. */
  noteLacking(): void {
    if (++this.lacking <= this.limit) return;
    const refuse = (): never => {
      this.reads++;
      throw NOT_MADE;
    };
    const traps = Object.getOwnPropertyNames(Reflect).map((name) => [name, refuse]);
    this.standIn = new Proxy({}, Object.fromEntries(traps));
    this.holders = new Set();
  }

  /** Runs a check, and gives it up if it needs an item that was not made. */
  attempt(check: () => void): void {
    try {
      check();
    } catch (error) {
      if (error !== NOT_MADE) throw error;
      this.reads--;
    }
  }
}
