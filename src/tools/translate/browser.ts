/**
 * `stringtemplate4ts` contains a file system in memory, which asks for parts of Node while it loads. Brocket never uses
 * that file system, so where there is no Node, anything that does not throw can stand in for them.
 */

const NODE_MODULES = ["assert", "buffer", "events", "path", "stream", "url", "util"];

type Callable = (...args: unknown[]) => unknown;

/** Calling it, and reading any of its properties, gives itself. It also serves as the class `EventEmitter`. */
const INERT: Callable = /* @__PURE__ */ new Proxy(function () {}, {
  get: (_, key) => (key === "prototype" ? { emit: INERT } : INERT),
  apply: () => INERT,
  set: () => true,
});

function refuseModule(name: unknown): never {
  throw new Error(`Cannot find module ${String(name)}`);
}

/**
 * Outside Node, there are the globals `process` and `require` until `load` is done. A page's own keep
 * working, but a bundler may have kept hold of a `require` that was there at the start.
 */
export async function withPartsOfNode<T>(load: () => Promise<T>): Promise<T> {
  const host = globalThis as { process?: { env?: object; versions?: { node?: string } }; require?: unknown };
  if (host.process?.versions?.node) return load();
  const own = { process: host.process, require: host.require };
  const lent = {
    process: own.process ?? { env: {} },
    require: new Proxy((own.require ?? refuseModule) as Callable, {
      apply: (target, self, args) => (NODE_MODULES.includes(args[0]) ? INERT : Reflect.apply(target, self, args)),
    }),
  };
  Object.assign(host, lent);
  try {
    return await load();
  } finally {
    for (const name of ["process", "require"] as const) {
      if (host[name] !== lent[name]) continue;
      Reflect.set(host, name, own[name]);
      if (own[name] === undefined) Reflect.deleteProperty(host, name);
    }
  }
}
