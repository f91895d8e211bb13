/** Solves equations between rules by iteration, in an order that does not depend on how the grammar is arranged. */

/**
 * Calls `update` on each rule, and again on those that it returns, until it returns no more. The rules are swept from
 * callees to callers and back, so a change runs the length of a chain of calls in one sweep, whichever way it flows.
 *
 * @param callees The rules that each rule calls.
 */
export function settle(
  callees: ReadonlyMap<string, ReadonlySet<string>>,
  update: (name: string) => Iterable<string>,
): void {
  const order = calleesFirst(callees);
  for (const pending = new Set(order); pending.size > 0; order.reverse()) {
    for (const name of order) if (pending.delete(name)) for (const next of update(name)) pending.add(next);
  }
}

/** Depth first, without recursion, since a chain of calls can be as long as the grammar. */
function calleesFirst(callees: ReadonlyMap<string, ReadonlySet<string>>): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const path: { name?: string; rest: Iterator<string> }[] = [{ rest: callees.keys() }];
  while (path.length > 0) {
    const { done, value: name } = path[path.length - 1].rest.next() as IteratorResult<string, undefined>;
    if (done) {
      const finished = path.pop()!.name;
      if (finished !== undefined) order.push(finished);
    } else if (!seen.has(name)) {
      seen.add(name);
      path.push({ name, rest: callees.get(name)!.values() });
    }
  }
  return order;
}
