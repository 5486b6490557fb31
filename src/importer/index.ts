import { authored, noteOn } from './authored';
import { type AppFile, filesOf } from './layout';
import { ImportError, type Note } from './note';
import { writeApp } from './write-app';
import { groupBy } from '../checks/collections';
import { formatFinding } from '../manifests/finding';
import type { LocatedManifest } from '../manifests/located';
import { SUPPRESSION_PREFIX } from '../manifests/suppression';

export { ImportError, type Note, NOTE_KINDS } from './note';

export interface ImportedApp {
  readonly files: readonly AppFile[];
  /** How many objects it synthesizes. */
  readonly count: number;
  readonly notes: readonly Note[];
}

/** One mistake hides those that depend on it, so suppressing it can bring out more. */
const MOST_ROUNDS = 5;
const MOST_REMARKS = 20;

function suppressing(object: LocatedManifest, rules: readonly string[]): LocatedManifest {
  const { metadata } = object.manifest;
  const added = rules.map((rule) => [SUPPRESSION_PREFIX + rule, 'It was like this in the YAML that was imported.']);
  const annotations = { ...metadata.annotations, ...Object.fromEntries(added) };
  return { ...object, manifest: { ...object.manifest, metadata: { ...metadata, annotations } } };
}

function remarksOn(leftOut: readonly Note[]): string[] {
  const secrets = leftOut.filter(({ message }) => message.startsWith('Secret '));
  return [...new Set(secrets.map(({ message }) => `Not imported: ${message}`))].slice(0, MOST_REMARKS);
}

/** A cdk8s app that synthesizes the same objects. The input must be free of errors. */
export function importApp(input: readonly LocatedManifest[]): ImportedApp {
  const { objects: cleaned, notes } = authored(input);
  const remarks = remarksOn(notes);
  let objects = cleaned;
  for (let round = 1; ; round++) {
    const app = writeApp(objects);
    // The checks excuse some things in YAML that they do not in code, such as the gaps of a Kustomize patch.
    const errors = app.errors();
    if (errors.length === 0) {
      return { files: filesOf(app.declarations, remarks), count: objects.length, notes: [...notes, ...app.notes] };
    }
    if (round === MOST_ROUNDS) {
      const [{ object, finding }] = errors;
      throw new ImportError(
        `The app would not synthesize.\n${formatFinding({ ...finding, construct: undefined, ...object.locate([]) })}`,
      );
    }
    const byObject = groupBy(errors, ({ object }) => object);
    objects = objects.map((object) => {
      const rules = byObject.get(object)?.map(({ finding }) => finding.rule);
      return rules === undefined ? object : suppressing(object, rules);
    });
    for (const { object, finding } of errors) {
      notes.push(noteOn(object, 'suppressed', `${finding.rule}. ${finding.message.split('\n')[0]}`));
    }
  }
}
