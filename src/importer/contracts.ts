import { noteOn } from './authored';
import type { RunTemplateContract, TemplateContract } from '../constructs';
import { type Code, type Entry, entriesOf, literal, map, mapUnlessEmpty, method, named } from './code/tree';
import { inputEntries, paramEntry } from './drafts/declarations';
import type { Bound } from './drafts/draft';
import { type Inputs, signatureOf } from './model/inputs';
import type { Declared, Params } from './model/params';
import type { Template } from './model/platform';
import { classNameOf, variableName } from './names';
import type { Rehearsal } from './rehearsal';
import { entryOf } from '../checks/collections';
import type { LocatedManifest } from '../manifests/located';

const MODULE = 'existing';

/** Declares templates by name: those that the input lacks, and those that had to be written as a `RawObject`. */
export class Contracts {
  private readonly declared = new Map<Template, Map<string, Bound<unknown>>>();
  private readonly unplaced: readonly Declared[];
  private unplacedVariable?: string;

  constructor(
    private readonly app: Rehearsal,
    private readonly params: Params,
  ) {
    this.unplaced = params.unplaced();
  }

  /** `user` is an object that names it. */
  template(template: Template, inputs: Inputs, user: LocatedManifest): Bound<TemplateContract> {
    return this.once(template, signatureOf(inputs), user, () => ({
      inputs: mapUnlessEmpty(inputEntries(inputs)),
      params: this.paramsCode(template),
    }));
  }

  runTemplate(template: Template, inputs: readonly Declared[], user: LocatedManifest): Bound<RunTemplateContract> {
    return this.once(template, JSON.stringify(inputs), user, () => ({
      inputs: mapUnlessEmpty(inputs.map(paramEntry)),
    }));
  }

  private paramsCode(template: Template): Code | undefined {
    const own = this.params.of(template);
    if (template.given !== undefined || this.unplaced.length === 0) return mapUnlessEmpty(own.map(paramEntry));
    this.unplacedVariable ??= this.app.declare(MODULE, ['unplacedParams'], map(this.unplaced.map(paramEntry)), [
      'Blueprints or owners give these, and the input does not show which template reads them.',
      'Move each to the templates that do.',
    ]).variable;
    const shared: Entry = { value: named(this.unplacedVariable) };
    const rest = own.filter(({ name }) => this.unplaced.every((each) => each.name !== name));
    return rest.length === 0 ? shared.value : map([shared, ...rest.map(paramEntry)]);
  }

  private once<Value>(
    template: Template,
    signature: string,
    user: LocatedManifest,
    declarations: () => Readonly<Record<string, Code | undefined>>,
  ): Bound<Value> {
    const { kind, name, given } = template;
    if (given === undefined && !this.declared.has(template)) {
      this.app.notes.push(noteOn(user, 'by-name', `it uses ${kind} ${name}.`));
    }
    return entryOf(
      entryOf(this.declared, template, () => new Map()),
      signature,
      () => {
        const code = method(classNameOf(kind), 'fromName', literal(name), mapUnlessEmpty(entriesOf(declarations())));
        const nouns = [kind === 'ClusterRunTemplate' ? 'RunTemplate' : 'Template', classNameOf(kind)];
        return this.app.declare(
          MODULE,
          nouns.map((noun) => variableName(name, noun)),
          code,
        );
      },
    ) as Bound<Value>;
  }
}
