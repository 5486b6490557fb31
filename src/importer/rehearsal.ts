import { App, Chart, type JsonPatch } from 'cdk8s';
import { noteOn, titleOf } from './authored';
import { evaluate } from './code/evaluate';
import { type Code, literal, method, nodesOf, type Statement } from './code/tree';
import { rawConstruction, typedConstruction } from './drafts/construction';
import { type Bound, type Declaration, type Draft, Untypable } from './drafts/draft';
import { optionalCode } from './drafts/values';
import { classNameOf, fileName, Names, variableName } from './names';
import { ImportError, type Note } from './note';
import { type Patch, patchesFor, pointerOf } from './patches';
import { AuthoringError } from '../constructs/core/authoring-error';
import type { ManifestObject } from '../constructs/core/manifest-object';
import { contentsOf, findingsOf } from '../constructs/synth/app-findings';
import type { Finding } from '../manifests/finding';
import { formatFieldPath } from '../manifests/json';
import type { LocatedManifest } from '../manifests/located';
import type { Manifest } from '../manifests/meta';
import { asText } from '../manifests/unvalidated';

export const CHART_ID = 'platform';

interface Attempt {
  readonly construct: ManifestObject;
  readonly code: Code;
  readonly patches: readonly Patch[];
}

const patchCode = ({ operation, path, value }: Patch): Code =>
  method('JsonPatch', operation, literal(pointerOf(path)), optionalCode(value));

function reasonOf(error: unknown): string {
  if (error instanceof Untypable) return error.message;
  // Its first line is a place in this program.
  if (error instanceof AuthoringError) return error.message.split('\n')[1].trim();
  throw error;
}

/** The app that is being written. Each object is built with the real constructs, and kept only if it comes out equal. */
export class Rehearsal {
  readonly declarations: Declaration[] = [];
  readonly notes: Note[] = [];

  private readonly chart = new Chart(new App(), CHART_ID);
  private readonly values = new Map<string, unknown>([['chart', this.chart]]);
  private readonly sources = new Map<ManifestObject, LocatedManifest>();
  private readonly variables = new Names();
  private readonly ids = new Names(['', ...Object.getOwnPropertyNames(Object.prototype)]);

  /** A variable that stands for no object of the input. */
  declare<Value>(module: string, wishes: readonly string[], code: Code, comments?: readonly string[]): Bound<Value> {
    const variable = this.variables.take(wishes, '');
    this.values.set(variable, this.run(code));
    this.declarations.push({ module, stem: fileName(variable), statements: [{ comments, variable, code }] });
    return { variable, value: this.values.get(variable) as Value };
  }

  /**
   * Writes an object with the first draft that holds. With none it becomes a `RawObject`, and nothing is returned.
   * `spares` are tried first, and are nicer ways that need no excuse when they fail.
   */
  add<Value>(
    object: LocatedManifest,
    module: string,
    drafts: readonly (() => Draft)[],
    noun?: string,
    spares: readonly (() => Draft)[] = [],
  ): Bound<Value> | undefined {
    const { manifest } = object;
    const name = asText(manifest.metadata.name ?? manifest.metadata.generateName ?? '');
    const id = this.idFor(manifest, name, drafts.length > 0);

    let reason: string | undefined;
    for (const draft of [...spares, ...drafts, undefined]) {
      try {
        const drafted = draft?.();
        const code = drafted ? typedConstruction(manifest, id, drafted) : rawConstruction(manifest, id);
        const attempt = this.attempt(object, code);
        if (attempt.patches.length > (drafted?.mostPatches ?? Infinity)) throw new Untypable('Too much has no prop.');
        const needsVariable = (drafted && noun !== undefined) || attempt.patches.length > 0;
        const names = [noun ?? manifest.kind, classNameOf(manifest.kind)].map((each) => variableName(name, each));
        const variable = needsVariable ? this.variables.take(names, '') : undefined;
        this.keep(object, attempt, { module, variable, reason, stem: fileName(name) });
        this.notes.push(...(drafted?.notes ?? []));
        return drafted && variable !== undefined ? { variable, value: attempt.construct as Value } : undefined;
      } catch (error) {
        this.chart.node.tryRemoveChild(id);
        const own = reasonOf(error);
        if (draft === undefined || !spares.includes(draft)) reason = draft === undefined ? own : (reason ?? own);
      }
    }
    const { file, line } = object.locate([]);
    throw new ImportError(
      `${file}:${line}: ${titleOf(manifest)} cannot be written in code. ${reason}\nMend it, or import the rest without it.`,
    );
  }

  /** The errors that would stop a synth, each with the object that it is reported on. */
  errors(): { readonly object: LocatedManifest; readonly finding: Finding }[] {
    const byPath = new Map([...this.sources].map(([{ node }, object]) => [node.path, object]));
    return findingsOf(contentsOf(this.chart, new Set(this.sources.keys()))).flatMap((finding) => {
      const object = finding.severity === 'error' ? byPath.get(finding.construct ?? '') : undefined;
      return object === undefined ? [] : { object, finding };
    });
  }

  /** A construct whose id is its name needs no `name` prop, so the plain name is left to those. */
  private idFor({ kind, metadata: { namespace } }: Manifest, name: string, isTyped: boolean): string {
    const noun = fileName(classNameOf(kind));
    const withKind = name.endsWith(`-${noun}`) ? name : `${name}-${noun}`;
    const wishes = [...(isTyped ? [name] : []), ...(namespace && isTyped ? [`${namespace}-${name}`] : []), withKind];
    return this.ids.take(
      [...wishes, ...(namespace ? [`${namespace}-${withKind}`] : [])].map((id) => id.replace(/[/\n]/g, '-')),
    );
  }

  private run(code: Code): unknown {
    return evaluate(code, (name) => this.values.get(name));
  }

  private attempt({ manifest }: LocatedManifest, code: Code): Attempt {
    const construct = this.run(code) as ManifestObject;
    // These are the compiler's errors, as JavaScript sees them.
    const error = construct.problems.find(({ severity }) => severity !== 'warning');
    if (error) throw new Untypable(error.cause);
    const patches = patchesFor(construct.render(), manifest);
    if (patches.length === 0) return { construct, code, patches };
    construct.addJsonPatch(...patches.map((patch) => this.run(patchCode(patch)) as JsonPatch));
    const [left] = patchesFor(construct.render(), manifest);
    if (left !== undefined) throw new Untypable(`'${formatFieldPath(left.path)}' would not come out the same.`);
    return { construct, code, patches };
  }

  private keep(
    object: LocatedManifest,
    { construct, code, patches }: Attempt,
    { module, stem, variable, reason }: Omit<Declaration, 'statements'> & { variable?: string; reason?: string },
  ): void {
    const comments = reason === undefined ? [] : ['The compiler cannot check this one fully.', reason];
    const statements: Statement[] = [{ comments, variable, code }];
    if (variable !== undefined) this.values.set(variable, construct);
    if (variable !== undefined && patches.length > 0) {
      const patching = method(variable, 'addJsonPatch', ...patches.map(patchCode));
      statements.push({
        comments: ['No prop says this. It is kept so that the object stays the same.'],
        code: patching,
      });
    }
    this.sources.set(construct, object);
    this.declarations.push({ module, stem, statements });

    if (reason !== undefined) this.notes.push(noteOn(object, 'untyped', reason));
    for (const { path } of patches) this.notes.push(noteOn(object, 'patched', formatFieldPath(path), path));
    if (statements.some((each) => nodesOf(each.code).some((node) => node.kind === 'file' && node.isSecret))) {
      this.notes.push(
        noteOn(object, 'secret', "it spells out a Secret's data. Give secrets/ to whoever runs the synth."),
      );
    }
  }
}
