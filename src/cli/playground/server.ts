// Serves the site's few files by name. No part of a request ever becomes a path.
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { UsageError } from "../reporter.js";
import type { Given } from "./given.js";
import { PAGE, SITE_FILES, siteFile } from "./site.js";

const LOOPBACK = "127.0.0.1";

/**
 * Another site can point a name of its own at this address, and would then be allowed to read the page. Its requests
 * carry that name. Any port will do, so that a forwarded one works.
 */
const LOCAL_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'self'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  Allow: "GET, HEAD",
};

/** Resolves once the server listens. `given` is asked at each visit. */
export async function serve(port: number, given: () => Given | null): Promise<{ server: Server; url: string }> {
  const served = (): Given | null => {
    const files = given();
    return files && { ...files, served: true };
  };
  const server = createServer((request, response) => {
    const { status, type = "text/plain", body } = answer(request, served);
    response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const problem = code === "EADDRINUSE" ? `port ${port} is already in use` : `cannot use port ${port}: ${message}`;
    throw new UsageError(problem, "name another with --port, or any free one with --port 0");
  }
  return { server, url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` };
}

function answer(
  { headers, method, url = "" }: IncomingMessage,
  given: () => Given | null,
): { status: number; type?: string; body: string } {
  if (!LOCAL_HOST.test(headers.host ?? "")) return { status: 403, body: `Open the playground at ${LOOPBACK}.\n` };
  if (method !== "GET" && method !== "HEAD") return { status: 405, body: "The playground can only be read.\n" };
  const name = url.split("?")[0].slice(1) || PAGE;
  const type = SITE_FILES.get(name);
  if (type === undefined) return { status: 404, body: "The playground has no such file.\n" };
  try {
    return { status: 200, type, body: siteFile(name, given) };
  } catch (error) {
    return { status: 500, body: `${(error as Error).message}\n` };
  }
}
