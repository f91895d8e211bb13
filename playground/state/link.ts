// A workspace as a URL's fragment, which browsers send to no server.
//
// Version 1: `#v1.`, then the workspace's JSON in UTF-8, in zlib's format, in base64url without padding. zlib's checksum
// is what tells a link that was cut short or mistyped.
import { toWorkspace, type Workspace } from "./workspace.js";

const VERSION = 1;

/** Its message is for the user. */
export class LinkError extends Error {}

export async function encodeLink(workspace: Workspace): Promise<string> {
  const stream = new Blob([JSON.stringify(workspace)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let binary = "";
  for (let at = 0; at < bytes.length; at += 0x2000) binary += String.fromCharCode(...bytes.subarray(at, at + 0x2000));
  return `#v${VERSION}.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function decodeLink(fragment: string): Promise<Workspace> {
  const [, version, data = ""] = /^#v(\d+)\.(.*)$/.exec(fragment) ?? [];
  if (Number(version) > VERSION) {
    throw new LinkError(`This link has format ${version}, which needs a newer release of Brocket.`);
  }
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return toWorkspace(await new Response(stream).json());
  } catch (cause) {
    throw new LinkError("This link is damaged. It may have been cut short when it was copied.", { cause });
  }
}
