// What passes between the harness and the process that it measures.

/**
 * When the warm passes stop: after `maxPasses`; or after `seconds` once there have been `minPasses`; or after
 * `maxSeconds` in any case. A JIT compiler needs many passes, and a slow parser cannot afford them.
 */
export interface Budget {
  readonly minPasses: number;
  readonly maxPasses: number;
  readonly seconds: number;
  readonly maxSeconds: number;
}

export interface Job {
  readonly inputs: readonly string[];
  readonly rule: string;
  readonly budget: Budget;
}

/** The measured process prints this as JSON. */
export interface Sample {
  /** Milliseconds for each pass. The first includes loading the runtime and the parser. */
  readonly passes: readonly number[];
  /** Of the shape of every tree, and of each token's type and line. */
  readonly checksum: number;
  /** The most resident memory at any time, where the system tells. */
  readonly peakBytes: number | null;
}
