/** Why a file was not written. */
export class Refusal extends Error {
  constructor(
    readonly file: string | undefined,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would be larger than the system allows",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

/** Does one step of writing the file at `path`, and turns any error into a refusal. */
export function attempt<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof Refusal ? error : refusalFor(path, error);
  }
}

export function refusalFor(path: string, error: unknown): Refusal {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new Refusal(path, `cannot write the file: ${SYSTEM_ERRORS[code] ?? message}`);
}
