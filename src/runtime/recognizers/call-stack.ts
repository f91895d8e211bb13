/** Arguments that fill 128 kB of the call stack. */
let ballast: number[] | undefined;

/**
 * Whether the call stack has room for another stretch of rule calls, and for the engine and listeners on top of them.
 * Asking beforehand, instead of catching the overflow, means that it never strikes in the middle of updating a cache.
 */
export function callStackHasRoom(): boolean {
  try {
    return Reflect.apply(Math.max, null, (ballast ??= new Array<number>(16_384).fill(0))) === 0;
  } catch {
    return false;
  }
}
