import { ST, type STErrorListener, STGroupString } from "stringtemplate4ts";

/** A target's template group. StringTemplate would only log a fault and leave a gap; here it throws. */
export class Placeholders {
  private readonly group: STGroupString;
  private readonly faults: string[] = [];

  constructor(groupText: string) {
    const note = (message: object): void => void this.faults.push(String(message).split("\n")[0]);
    const listener: STErrorListener = {
      compileTimeError: note,
      runTimeError: note,
      iOError: note,
      internalError: note,
    };
    this.group = new STGroupString(groupText);
    this.group.setListener(listener);
    this.checked(() => this.group.load());
  }

  expand(template: string): string {
    return this.checked(() => new ST(this.group, template).render());
  }

  private checked<T>(step: () => T): T {
    this.faults.length = 0;
    try {
      const result = step();
      if (this.faults.length === 0) return result;
    } catch (error) {
      this.faults.push(String(error));
    }
    throw new Error(`template: ${this.faults[0]}`);
  }
}
