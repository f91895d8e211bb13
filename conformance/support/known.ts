/** A suite's known exceptions, each by name and with its reason. One that is not listed fails, and so does one that is gone. */
export class KnownExceptions<Entry extends { readonly reason: string }> {
  private readonly unseen: Set<string>;

  constructor(private readonly entries: Readonly<Record<string, Entry>>) {
    this.unseen = new Set(Object.keys(entries));
  }

  /** The entry for a difference that has been found, if it has one. */
  find(name: string): Entry | undefined {
    if (!Object.hasOwn(this.entries, name)) return undefined;
    this.unseen.delete(name);
    return this.entries[name];
  }

  /** A fault for each entry that `find` was never asked for. Only a run of the whole suite can tell. */
  stale(): string[] {
    return Array.from(this.unseen, (name) => `${name} no longer differs: take it off the list`);
  }
}
