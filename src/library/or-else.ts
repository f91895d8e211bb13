/** The result of a step whose failure needs no report, such as a look at a path that cannot be reached. */
export function orElse<T>(step: () => T, fallback: T): T {
  try {
    return step();
  } catch {
    return fallback;
  }
}
