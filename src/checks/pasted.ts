/** `${workload.metadata.name}` in plain quotes. A shell has no variable with a dot in its name. */
export const QUOTED_PATH =
  /\$\{((?:(?:workload|deliverable|runnable)\.(?:metadata|spec)|params|inputs|deployment)\.[\w.]+)\}/;

/** What to write in a body in place of a tag, or of something like one. */
export function referenceAdvice(pasted: string): string {
  const path = /[a-z][\w.-]*/.exec(pasted)?.[0] ?? '';
  const spelled = path
    .replace(/^sources\./, 'inputs.')
    .replace(/^(?:images|configs)\.([\w-]+)\.\w+/, 'inputs.$1')
    .replace(/^runnable\.spec\.inputs\./, 'inputs.');
  return `Use the reference that the body is given, alone or between backticks: \`\${${spelled}}\`.`;
}
