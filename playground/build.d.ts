// What the build supplies: see scripts/build/playground.ts.

/** The bundle of `engine/worker.ts`. As text it also starts from a `file:` page, and after the server has stopped. */
declare const WORKER_SOURCE: string;

declare module "*.g4" {
  const text: string;
  export default text;
}

declare module "*.g" {
  const text: string;
  export default text;
}
