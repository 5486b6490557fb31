import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { IConstruct } from 'constructs';
import { contentsOf, findingsOf, type ClusterContents, type RenderedApp } from './app-findings';
import type { CheckedObject } from './checked-object';
import { hookApp, hookChart } from './synth-hooks';
import { explainHint, formatFinding } from '../../manifests/finding';
import { HANDOFF_VARIABLE, type Handoff } from '../../manifests/handoff';
import type { Manifest } from '../../manifests/meta';
import { AuthoringError } from '../core/authoring-error';

function handOff(folder: string, { objects, existing, mistakes }: ClusterContents): void {
  const placed = objects.map(({ manifest, locate }) => ({ manifest, place: locate([]) }));
  const handoff: Handoff = { objects: placed, existing, mistakes };
  writeFileSync(join(folder, `${randomUUID()}.json`), JSON.stringify(handoff));
}

interface Pass {
  /** What the checks saw, once they have run. */
  checked?: RenderedApp['finished'];
  readonly pinned: object[];
}

/** Runs the checks on one app. */
class AppChecks {
  readonly objects = new Set<CheckedObject>();
  readonly completions: (() => void)[] = [];
  hasRun = false;
  private readonly printed = new Set<string>();
  /** Present while the app is synthesized. */
  private pass?: Pass;

  constructor(root: IConstruct) {
    root.node.addValidation({
      validate: () => {
        if (this.pass?.checked) return [];
        for (const complete of this.completions) complete();
        const contents = contentsOf(root, this.objects);
        this.hasRun = true;
        this.run(contents);
        if (this.pass) this.keep(this.pass, contents.finished);
        return [];
      },
    });
    hookApp(root, (synthesize) => this.inOnePass(synthesize));
  }

  /** The manifest that was checked in this synth, which spares making it again. It is given out once. */
  takeChecked(object: CheckedObject): Manifest | undefined {
    const manifest = this.pass?.checked?.get(object);
    this.pass?.checked?.delete(object);
    return manifest;
  }

  /** Objects of other libraries are written as they were checked too, since a trial may have changed what they hold. */
  private keep(pass: Pass, checked: RenderedApp['finished']): void {
    pass.checked = checked;
    for (const [object, manifest] of checked) {
      if (this.objects.has(object as CheckedObject) || Object.hasOwn(object, 'toJson')) continue;
      object.toJson = () => manifest;
      pass.pinned.push(object);
    }
  }

  private inOnePass<T>(synthesize: () => T): T {
    const pass: Pass = (this.pass = { pinned: [] });
    try {
      return synthesize();
    } finally {
      this.pass = undefined;
      for (const object of pass.pinned) Reflect.deleteProperty(object, 'toJson');
    }
  }

  private run(contents: RenderedApp): void {
    const folder = process.env[HANDOFF_VARIABLE];
    if (folder) return contents.clusters.forEach((cluster) => handOff(folder, cluster));

    const findings = findingsOf(contents);
    for (const finding of findings.filter(({ severity }) => severity === 'warning')) {
      const warning = `${formatFinding(finding)}\n${explainHint([finding])}`;
      if (!this.printed.has(warning)) console.warn(`${warning}\n`);
      this.printed.add(warning);
    }
    const errors = findings.filter(({ severity }) => severity === 'error');
    if (errors.length === 0) return;
    const count = errors.length === 1 ? 'a mistake' : `${errors.length} mistakes`;
    const paragraphs = [...errors.map(formatFinding), explainHint(errors)];
    // A validation's own errors come wrapped in a stack trace of cdk8s, which would bury the place.
    throw new AuthoringError(`The app has ${count}, so nothing was synthesized.\n\n${paragraphs.join('\n\n')}`);
  }
}

const apps = new WeakMap<IConstruct, AppChecks>();

function checksOf({ node: { root } }: IConstruct): AppChecks {
  const checks = apps.get(root) ?? new AppChecks(root);
  apps.set(root, checks);
  return checks;
}

/** Has the object's whole app checked whenever it is synthesized, with nothing to switch on. */
export function checkOnSynth(object: CheckedObject): void {
  checksOf(object).objects.add(object);
  hookChart(object.chart);
}

/** Lets a construct add objects that depend on the rest of the app. It is called at the start of every synth. */
export function beforeChecks(construct: IConstruct, complete: () => void): void {
  checksOf(construct).completions.push(complete);
}

export function takeChecked(object: CheckedObject): Manifest | undefined {
  return apps.get(object.node.root)?.takeChecked(object);
}

export function wasSynthesized(root: IConstruct): boolean {
  return apps.get(root)?.hasRun ?? false;
}
