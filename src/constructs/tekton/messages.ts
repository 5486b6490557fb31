// As in core/messages.ts, the compiler and the synth have one wording for each mistake.

export const NO_ARRAY =
  'A Tekton list has no items until the run starts. Spread it, take one item, or loop over "$@" in the script.';

export const TOO_EARLY = 'Only a finally task can read a status, and no task can follow a finally task.';

export type LateParam<Name extends string> =
  `Param '${Name}' takes a status or a finally task's result, which a task cannot have when it starts.`;

export type FinallyParam<Name extends string> =
  `Param '${Name}' takes a finally task's result, which only the Pipeline's own results can.`;
