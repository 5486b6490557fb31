import { Contracts } from './contracts';
import { blueprintDraft } from './drafts/blueprint';
import { type Bound, type Draft, Untypable } from './drafts/draft';
import { isKpack, KpackWriter } from './drafts/kpack';
import { ownerDraft, runnableDraft } from './drafts/owner';
import { isTekton, TektonWriter } from './drafts/tekton';
import { runTemplateDraft, templateDraft } from './drafts/template';
import { hasHelper } from './drafts/typed-body';
import { type Declared, Params } from './model/params';
import { type Blueprint, Platform, type Template } from './model/platform';
import { runInputsOf, runTemplateIn } from './model/run-inputs';
import { fileName, Names } from './names';
import { Rehearsal } from './rehearsal';
import { SharedTypes } from './shared-types';
import type { BlueprintContract, RunTemplateContract, TemplateContract } from '../constructs';
import { CARTO_API_VERSION } from '../manifests/carto';
import type { JsonObject } from '../manifests/json';
import type { LocatedManifest } from '../manifests/located';
import { pluralOf } from '../manifests/schemas';

/** kubectl applies a file from the top, and other objects need these. */
const FIRST_KINDS = ['Namespace', 'CustomResourceDefinition'];

function noDraft(): never {
  throw new Untypable('Its kind has no construct, or it lacks a name or a field that the construct requires.');
}

/** Writes each object after those that it refers to. */
class AppWriter {
  readonly app = new Rehearsal();

  private readonly params: Params;
  private readonly contracts: Contracts;
  private readonly tekton: TektonWriter;
  private readonly sharedTypes: SharedTypes;
  private readonly modules = new Names();
  private readonly runTemplates = new Map<unknown, Bound<RunTemplateContract> & { inputs: readonly Declared[] }>();
  private readonly templates = new Map<Template, Bound<TemplateContract> | undefined>();
  private readonly blueprints = new Map<Blueprint | undefined, Bound<BlueprintContract> | undefined>();

  constructor(
    private readonly platform: Platform,
    objects: readonly LocatedManifest[],
  ) {
    this.params = new Params(platform.templates);
    this.contracts = new Contracts(this.app, this.params);
    this.tekton = new TektonWriter(this.app, objects);
    this.sharedTypes = new SharedTypes(
      this.app,
      platform.templates.flatMap((each) => (each.given ? this.params.of(each) : [])),
    );
    this.writeOthers();
    this.writeRunTemplates();
    this.writeTemplates();
    this.writeBlueprints();
    this.writeOwners();
    this.writeRunnables();
  }

  private moduleOf(folder: string, { manifest }: LocatedManifest): string {
    return this.modules.take([`${folder}/${fileName(manifest.metadata.name ?? '')}`]);
  }

  private runInputs(
    template: Template,
    given: readonly JsonObject[] = template.runnables.map(({ spec }) => spec.inputs ?? {}),
  ): Declared[] {
    return runInputsOf(template, given, this.platform.templates);
  }

  private writeOthers(): void {
    const isFirst = ({ manifest }: LocatedManifest): number => Number(FIRST_KINDS.includes(manifest.kind));
    const { others } = this.platform;
    const plain = others.filter(({ manifest }) => !isTekton(manifest) && !isKpack(manifest));
    for (const object of plain.toSorted((a, b) => isFirst(b) - isFirst(a))) {
      const { apiVersion, kind } = object.manifest;
      this.app.add(object, `objects/${pluralOf(fileName(kind))}`, apiVersion === CARTO_API_VERSION ? [noDraft] : []);
    }
    new KpackWriter(this.app).write(others.filter(({ manifest }) => isKpack(manifest)));
    this.tekton.write(others.filter(({ manifest }) => isTekton(manifest)));
  }

  private writeRunTemplates(): void {
    for (const template of this.platform.runTemplates) {
      const { given, name } = template;
      if (given === undefined) continue;
      const inputs = this.runInputs(template);
      const draft = (tekton?: TektonWriter): Draft => runTemplateDraft({ ...template, given }, inputs, tekton);
      const typed = hasHelper(given.spec.template) ? [() => draft(this.tekton)] : [];
      const module = this.moduleOf('run-templates', given.object);
      const bound = this.app.add<RunTemplateContract>(given.object, module, [draft], 'RunTemplate', typed);
      if (bound !== undefined) this.runTemplates.set(name, { ...bound, inputs });
    }
  }

  private writeTemplates(): void {
    for (const template of this.platform.templates) {
      const { given } = template;
      if (given === undefined) continue;
      const runs = this.runTemplates.get(runTemplateIn(given.spec.template));
      const draft = (tekton?: TektonWriter): Draft =>
        templateDraft({ ...template, given }, this.params.of(template), {
          runs,
          tekton,
          shared: this.sharedTypes.codeOf,
        });
      const typed = hasHelper(given.spec.template) ? [() => draft(this.tekton)] : [];
      this.templates.set(
        template,
        this.app.add(given.object, this.moduleOf('templates', given.object), [draft], 'Template', typed),
      );
    }
  }

  private writeBlueprints(): void {
    for (const blueprint of this.platform.blueprints) {
      const { object } = blueprint;
      const [folder, noun] =
        object.manifest.kind === 'ClusterDelivery' ? ['deliveries', 'Delivery'] : ['supply-chains', 'Chain'];
      const draft = blueprintDraft(
        blueprint,
        (template, inputs) => this.templates.get(template) ?? this.contracts.template(template, inputs, object),
      );
      this.blueprints.set(blueprint, this.app.add(object, this.moduleOf(folder, object), [() => draft], noun));
    }
  }

  private writeOwners(): void {
    for (const owner of this.platform.owners) {
      const blueprint = this.blueprints.get(owner.blueprint);
      const drafts = [...(blueprint ? [blueprint] : []), undefined].map((each) => () => ownerDraft(owner, each));
      this.app.add(owner.object, pluralOf(owner.object.manifest.kind), drafts);
    }
  }

  private writeRunnables(): void {
    for (const template of this.platform.runTemplates) {
      for (const runnable of template.runnables) {
        const { object, spec } = runnable;
        const bound =
          this.runTemplates.get(template.name) ??
          this.contracts.runTemplate(template, this.runInputs(template, [spec.inputs ?? {}]), object);
        this.app.add(object, 'runnables', [() => runnableDraft(runnable, bound)]);
      }
    }
  }
}

export function writeApp(objects: readonly LocatedManifest[]): Rehearsal {
  return new AppWriter(new Platform(objects), objects).app;
}
