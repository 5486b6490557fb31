import type { Progress } from './progress';

export const PROGRAM = 'cdk8s-cartographer';

export const EXIT = { fine: 0, errorsFound: 1, unusable: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Arguments or input that a command can do nothing with. The message has the cause, then the fix. */
export class UsageError extends Error {}

export interface Invocation {
  readonly paths: readonly string[];
  /** One of the command's formats. */
  readonly format: string;
  /** The other flags that were given, each with its values. */
  readonly flags: ReadonlyMap<string, readonly string[]>;
  readonly progress: Progress;
}

export interface Outcome {
  /** In pieces, because the whole may be longer than a string can be. */
  readonly output: Iterable<string>;
  readonly status: ExitStatus;
}

export interface Flag {
  readonly help: string;
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly repeats?: boolean;
  /** The letter that stands for it after one dash. */
  readonly short?: string;
}

export interface Command {
  readonly name: string;
  readonly summary: string;
  /** The names of the paths, when there must be exactly these. Otherwise there may be any number. */
  readonly operands?: readonly string[];
  /** A switch with which it takes any number of paths in the place of its operands. */
  readonly freedBy?: string;
  /** For a command whose paths are not the usual input: how the usage line spells them, and what they are. */
  readonly positional?: {
    readonly usage: string;
    readonly help: string;
    /** @default 'path' */
    readonly noun?: string;
    readonly least?: number;
    readonly most?: number;
  };
  /** The first is the default. A command with none has no `--format`. */
  readonly formats: readonly string[];
  readonly flags: Readonly<Record<string, Flag>>;
  /** When it exits with 1, if it ever does. */
  readonly failsWhen?: string;
  readonly examples: readonly string[];
  /** Only the command that runs is loaded, which keeps the start quick. */
  load(): { run(invocation: Invocation): Outcome | Promise<Outcome> };
}
