/** The cluster cannot be read. The message has the cause, then the fix. */
export class ClusterError extends Error {}

/** The server did not answer, which a watch outlasts. */
export class Unreachable extends ClusterError {}

/** The server's refusal of one request. */
export class Refusal extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** For `catch`: turns a refusal with one of these codes into `undefined`. */
export function ignoring(...codes: number[]): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof Refusal && codes.includes(error.code)) return undefined;
    throw error;
  };
}
