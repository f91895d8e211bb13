import { once } from "node:events";
import { BroadcastChannel, isMainThread, threadId } from "node:worker_threads";

/**
 * A function that any thread can call, and that runs in the main one. That thread must make this same call before it
 * starts the others. Arguments and results are copied, and a thread makes one call at a time.
 */
export function inMainThread<Request, Result>(
  name: string,
  work: (request: Request) => Promise<Result>,
): (request: Request) => Promise<Result> {
  if (isMainThread) {
    const inbox = new BroadcastChannel(name);
    inbox.onmessage = async (event) => {
      const [from, request] = (event as { data: [number, Request] }).data;
      send(`${name} ${from}`, [await work(request)]);
    };
    inbox.unref();
    return work;
  }
  return async (request) => {
    const inbox = new BroadcastChannel(`${name} ${threadId}`);
    send(name, [threadId, request]);
    const [{ data }] = (await once(inbox as unknown as EventTarget, "message")) as [{ data: [Result] }];
    inbox.close();
    return data[0];
  };
}

function send(name: string, message: unknown): void {
  const channel = new BroadcastChannel(name);
  channel.postMessage(message);
  channel.close();
}
