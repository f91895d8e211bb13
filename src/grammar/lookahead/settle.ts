/** Walks of the graph of calls. None recurses, since a chain of calls can be as long as the grammar. */

/** The rules that each rule calls. Those that are not among the keys are passed over. */
type Graph<T> = ReadonlyMap<T, ReadonlySet<T>>;

/**
 * Solves equations: calls `update` on each rule, and again on those that it returns, until it returns no more. The sweeps
 * go from callees to callers and back, so a change runs the length of a chain of calls in one, whichever way it flows.
 */
export function settle(callees: Graph<string>, update: (name: string) => Iterable<string>): void {
  const order = calleesFirst(callees);
  for (const pending = new Set(order); pending.size > 0; order.reverse()) {
    for (const name of order) if (pending.delete(name)) for (const next of update(name)) pending.add(next);
  }
}

/** The strongly connected components that contain a cycle, by Kosaraju's algorithm. */
export function cyclesIn<T>(callees: Graph<T>): Set<T>[] {
  const callers = callersIn(callees);
  const cycles: Set<T>[] = [];
  const left = new Set(calleesFirst(callees).reverse());
  for (const root of left) {
    const component = new Set([root]);
    for (const rule of component)
      for (const caller of callers.get(rule)!) if (left.delete(caller)) component.add(caller);
    // Only a call from within the component has taken its root out.
    if (!left.delete(root)) cycles.push(component);
  }
  return cycles;
}

export function callersIn<T>(callees: Graph<T>): Map<T, T[]> {
  const callers = new Map<T, T[]>();
  callees.forEach((_, rule) => callers.set(rule, []));
  callees.forEach((rules, caller) => rules.forEach((rule) => callers.get(rule)?.push(caller)));
  return callers;
}

function calleesFirst<T>(callees: Graph<T>): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  const path: { rule?: T; rest: Iterator<T, undefined> }[] = [{ rest: callees.keys() }];
  while (path.length > 0) {
    const { done, value: rule } = path[path.length - 1].rest.next();
    if (done) {
      const finished = path.pop()!.rule;
      if (finished !== undefined) order.push(finished);
    } else if (!seen.has(rule) && callees.has(rule)) {
      seen.add(rule);
      path.push({ rule, rest: callees.get(rule)!.values() });
    }
  }
  return order;
}
