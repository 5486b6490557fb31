import { check, RULES } from '../../checks';
import { explainHint, type Finding } from '../../manifests/finding';
import type { Manifest } from '../../manifests/meta';
import { counted } from '../../manifests/words';
import { READER_RULES } from '../../reader';
import { EXIT, type Invocation, type Outcome, UsageError } from '../command';
import { announce, isError, loadManifests, loadSources } from '../input';
import { findingText, jsonPieces } from '../output';
import type { Progress } from '../progress';
import { toSarif } from '../sarif';

function crdsAt(path: string, progress: Progress): Manifest[] {
  const { manifests, status } = loadManifests([path], progress, true);
  if (status === EXIT.unusable) {
    throw new UsageError(`The CRDs in ${path} cannot be read.\nMend what is reported above.`);
  }
  const crds = manifests.filter(({ kind }) => kind === 'CustomResourceDefinition');
  if (crds.length > 0) return crds;
  throw new UsageError(`There is no CustomResourceDefinition in ${path}.\nGive '--crd' a file or folder of CRDs.`);
}

function summaryOf(findings: readonly Finding[], objects: number): string {
  const counts = Object.entries({ error: 'error', warning: 'warning', info: 'note' }).flatMap(([severity, noun]) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length === 0 ? [] : [counted(length, noun)];
  });
  return `Checked ${counted(objects, 'object')}: ${counts.join(', ') || 'no findings'}.\n`;
}

export function run({ paths, format, flags, progress }: Invocation): Outcome {
  const crds = (flags.get('crd') ?? []).flatMap((path) => crdsAt(path, progress));
  const sources = loadSources(paths, progress);
  const count = sources.reduce((sum, { objects }) => sum + objects.length, 0);
  announce('Checking', count, progress);

  const ofFiles = sources.flatMap(({ findings }) => findings);
  const ofObjects = sources.flatMap(({ objects, existing, mistakes }) => check(objects, { crds, existing, mistakes }));
  const findings = [...ofFiles, ...ofObjects];
  const complete = !ofFiles.some(isError);
  const fails = findings.some((finding) => isError(finding) || (flags.has('strict') && finding.severity === 'warning'));
  const status = !complete ? EXIT.unusable : fails ? EXIT.errorsFound : EXIT.fine;

  if (format === 'text') {
    const hint = ofObjects.length > 0 ? [`${explainHint(ofObjects)}\n`] : [];
    return { status, output: [...ofObjects.map(findingText), ...hint, summaryOf(findings, count)] };
  }
  if (format === 'json') {
    const listed = findings.map(({ rule, severity, message, ...place }) => ({ rule, severity, message, ...place }));
    return { status, output: jsonPieces({ findings: listed }) };
  }
  const summaries = new Map([
    ...Object.entries(READER_RULES),
    ...RULES.map(({ id, summary }) => [id, summary] as const),
  ]);
  return { status, output: jsonPieces(toSarif(findings, summaries, complete)) };
}
