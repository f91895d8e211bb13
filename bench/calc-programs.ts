const NAMES = ["fare", "night", "rate", "total", "tip", "größe", "days_left", "x1"];

/** A program for `examples/Calc.g4`. The same seed always gives the same text. */
export function calcProgram(seed: number, statements: number): string {
  let state = seed;
  const below = (limit: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const name = (): string => NAMES[below(NAMES.length)];

  const expression = (depth: number): string => {
    const inner = (): string => expression(depth - 1);
    switch (below(depth > 0 ? 9 : 2)) {
      case 0:
        return name();
      case 1:
        return String(below(100_000) / 100);
      case 2:
        return `${name()}(${Array.from({ length: 1 + below(3) }, inner).join(", ")})`;
      case 3:
        return `-${inner()}`;
      case 4:
        return `(${inner()})`;
      default:
        return `${inner()} ${"+-*/"[below(4)]} ${inner()}`;
    }
  };

  return Array.from({ length: statements }, () => {
    const comment = below(8) === 0 ? ` # see ${name()}` : "";
    return `${below(4) === 0 ? "print" : `let ${name()} =`} ${expression(4)};${comment}\n`;
  }).join("");
}
