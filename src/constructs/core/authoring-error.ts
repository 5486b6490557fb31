import { CallSite } from './call-site';
import { claimProblems } from './problem';
import type { Place } from '../../manifests/located';

/** A mistake in the user's program. Its message names the place, so it has no stack trace. */
export class AuthoringError extends Error {
  constructor(message: string) {
    super(message);
    this.name = 'AuthoringError';
    // Own enumerable properties would be printed after the message when nobody catches the error.
    Object.defineProperty(this, 'name', { enumerable: false });
    this.stack = `${this.name}: ${message}\n`;
  }
}

/** Stops the program at a mistake that leaves nothing to go on with. */
export function refuse(cause: string, fix: string, { file, line, construct }: Place = new CallSite().place): never {
  // They were meant for a construct that will now never be.
  claimProblems();
  throw new AuthoringError(`${file}:${line}${construct === undefined ? '' : `  (${construct})`}\n  ${cause}\n  ${fix}`);
}
