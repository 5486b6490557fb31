import { isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PROGRAM } from './command';
import { ownPackage } from './own-package';
import type { Finding, Severity } from '../manifests/finding';
import { SUPPRESSION_PREFIX } from '../manifests/suppression';
import { READER_RULES } from '../reader';

const LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'note' };

/** Relative to the current folder where it can be, since that is how code hosts match a file of the repository. */
function uriOf(file: string): string {
  const path = relative('', file);
  const steps = path.split(sep);
  return steps[0] === '..' || isAbsolute(path) ? pathToFileURL(file).href : steps.map(encodeURIComponent).join('/');
}

/** GitHub requires all three texts. It shows the help under each alert. */
function describe(id: string, summary: string): object {
  const more =
    id in READER_RULES
      ? "The package's docs/reference/commands.md has more."
      : `If it is meant, annotate the object with ${SUPPRESSION_PREFIX}${id}, and give the reason as its value. '${PROGRAM} explain ${id}' shows an example.`;
  const help = `The finding's message gives the cause and the fix. ${more}`;
  return { id, shortDescription: { text: summary }, fullDescription: { text: summary }, help: { text: help } };
}

/** A SARIF 2.1.0 log. `summaries` says what each rule is about, and `complete` whether all of the input was read. */
export function toSarif(
  findings: readonly Finding[],
  summaries: ReadonlyMap<string, string>,
  complete: boolean,
): object {
  const ids = [...new Set(findings.map(({ rule }) => rule))].sort();
  const rules = ids.map((id) => describe(id, summaries.get(id) ?? id));
  const results = findings.map(({ rule, severity, message, file, line, construct }) => ({
    ruleId: rule,
    ruleIndex: ids.indexOf(rule),
    level: LEVELS[severity],
    message: { text: message },
    locations: [
      {
        physicalLocation: { artifactLocation: { uri: uriOf(file) }, region: { startLine: Math.max(line, 1) } },
        logicalLocations: construct === undefined ? undefined : [{ fullyQualifiedName: construct }],
      },
    ],
  }));
  const tool = { driver: { name: PROGRAM, version: ownPackage().version, rules } };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool, invocations: [{ executionSuccessful: complete }], results }],
  };
}
