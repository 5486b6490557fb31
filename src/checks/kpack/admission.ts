// What kpack's webhook refuses. test/by-hand/kpack.test.ts holds this to the webhook's own code.
import { isImageName, registryOfTag } from './image-name';
import { isGarbled } from '../admission/decoding';
import { Field } from '../admission/field';
import { Verdict } from '../admission/verdict';
import type { Submitted } from '../model/submitted';
import { severityOfText } from '../placeholder';
import type { Report } from '../rule';
import { quote } from '../words';

export const KPACK_GROUP = 'kpack.io';

const SOURCES: Readonly<Record<string, readonly string[]>> = { git: ['url', 'revision'], blob: ['url'], registry: [] };
const SOURCE_KINDS = Object.keys(SOURCES);

class Admission extends Verdict {
  tag(at: Field): void {
    if (registryOfTag(at.text) !== undefined) return;
    const what = at.isMissing ? 'is not set' : `is ${quote(at.text)}, which is not an image name`;
    this.refuse(at, what, 'Write it as REGISTRY/PATH, in lower case, with no scheme or digest.');
  }

  image(at: Field): void {
    if (isImageName(at.text)) return;
    const what = at.isMissing ? 'is not set' : `is ${quote(at.text)}, which is not an image name`;
    this.refuse(
      at,
      what,
      'Write it as REGISTRY/PATH, in lower case, with no scheme, and with a tag or a whole digest.',
    );
  }

  reference(at: Field, kinds: readonly string[], isKindDefaulted = false): void {
    this.require(at, 'name');
    if (!(isKindDefaulted && at.get('kind').isMissing)) this.choice(at.get('kind'), kinds);
  }

  account(spec: Field): void {
    const account = spec.get('serviceAccountRef');
    if (account.isGiven) this.require(account, 'name', 'namespace');
  }

  source(source: Field): void {
    this.exactlyOne(source, SOURCE_KINDS, 'no source');
    for (const kind of SOURCE_KINDS) {
      const given = source.get(kind);
      if (given.isGiven) this.require(given, ...SOURCES[kind]);
    }
    if (source.get('registry').isGiven) this.image(source.get('registry', 'image'));
    const stripped = source.get('blob', 'stripComponents');
    if (stripped.number < 0) this.refuse(stripped, 'is negative', 'Remove it.');
  }

  /** What an Image's `build` and a Build share. */
  pod(pod: Field): void {
    if (!pod.isGiven) return;
    const os = pod.get('nodeSelector').members.find(({ key }) => key === 'kubernetes.io/os');
    if (os) this.add({ at: os, what: 'chooses the OS, which the builder decides', fix: 'Remove it.' });
    const services = pod.get('services');
    this.unique(services.each('name'));
    for (const service of services.items) {
      this.require(service, 'name', 'kind');
      const name = service.get('name');
      if (name.isGiven && !/^[a-z\d.-]{1,253}$/.test(name.text)) {
        this.refuse(name, `is ${quote(name.text)}`, "Use lower-case letters, digits, '-' and '.'.");
      }
    }
    for (const secret of pod.get('env').each('valueFrom', 'secretKeyRef')) {
      if (secret.isGiven) {
        this.refuse(secret, 'takes a build variable from a Secret', 'Bind the Secret under services.');
      }
    }
    if (pod.get('cnbBindings').isFilled) this.refuse(pod.get('cnbBindings'), 'is only for v1alpha1', 'Use services.');
  }

  /** What an Image and a Build share. */
  output(spec: Field): void {
    this.atMostOne(spec.get('cache'), ['volume', 'registry']);
    if (spec.get('notary').isGiven) this.refuse(spec.get('notary'), 'is only for v1alpha1', 'Sign with cosign.');
  }

  builder(spec: Field, isDefaulted: boolean): void {
    this.tag(spec.get('tag'));
    this.reference(spec.get('stack'), ['ClusterStack'], isDefaulted);
    // The webhook forgets a missing name when the kind is right.
    const isNamed = (at: Field): boolean => at.get('name').isGiven || at.get('kind').isGiven;
    const store = spec.get('store');
    if (isNamed(store) && !(isDefaulted && store.get('kind').isMissing)) {
      this.choice(store.get('kind'), ['ClusterStore']);
    }
    for (const buildpack of spec
      .get('order')
      .each('group')
      .flatMap(({ items }) => items)) {
      const image = buildpack.get('image');
      if (image.isGiven) {
        this.refuse(image, 'names an image', 'Make a Buildpack or ClusterBuildpack of it, and name that.');
      } else if (isNamed(buildpack)) {
        this.choice(buildpack.get('kind'), ['Buildpack', 'ClusterBuildpack']);
      } else if (buildpack.get('name').isMissing && buildpack.get('kind').isMissing) {
        this.require(buildpack, 'id');
      }
    }
  }
}

function judgeImage(admission: Admission, spec: Field, isOld: boolean): void {
  const [tag, build] = [spec.get('tag'), spec.get('build')];
  admission.tag(tag);
  if (spec.get('builder').isMissing) admission.require(spec, 'builder');
  else admission.reference(spec.get('builder'), ['Builder', 'ClusterBuilder']);
  admission.source(spec.get('source'));
  if (isOld) return;
  // A registry is known even where the rest of a tag is not.
  const registryOf = ({ text }: Field): string | undefined =>
    /^[^/]*«/.test(text) ? undefined : registryOfTag(text.replace(/(?<=\/.*)«[^«»]+»/g, 'xx'));
  for (const other of spec.get('additionalTags').items) {
    admission.tag(other);
    const [home, registry] = [registryOf(tag), registryOf(other)];
    if (home === undefined || registry === undefined || registry === home) continue;
    admission.add({
      at: other,
      what: `is on ${quote(registry)}, and the tag on ${quote(home)}`,
      fix: 'Keep all tags on one registry.',
    });
  }
  admission.pod(build);
  admission.output(spec);
  const time = build.get('creationTime');
  if (time.isGiven && !/^(now|[-+]?\d{1,18})$/.test(time.text)) {
    admission.refuse(time, `is ${quote(time.text)}`, "Give 'now', or the seconds since 1970.");
  }
  for (const annotation of spec.get('cosign', 'annotations').items) admission.require(annotation, 'name', 'value');
}

function judgeBuild(admission: Admission, spec: Field): void {
  const builder = spec.get('builder');
  admission.require(spec, 'tags');
  for (const tag of spec.get('tags').items) admission.tag(tag);
  admission.exactlyOne(builder, ['image', 'ref']);
  if (builder.get('ref').isGiven) admission.require(builder.get('ref'), 'name', 'kind');
  for (const image of [builder.get('image'), spec.get('lastBuild', 'image')]) if (image.isGiven) admission.image(image);
  admission.source(spec.get('source'));
  admission.pod(spec);
  admission.output(spec);
}

const JUDGES: Readonly<Record<string, (admission: Admission, spec: Field, isOld: boolean) => void>> = {
  Image: judgeImage,
  Build: judgeBuild,
  Builder: (admission, spec) => admission.builder(spec, true),
  ClusterBuilder(admission, spec) {
    admission.require(spec, 'serviceAccountRef');
    admission.builder(spec, false);
  },
  ClusterStack(admission, spec) {
    admission.require(spec, 'id');
    for (const key of ['buildImage', 'runImage']) admission.image(spec.get(key, 'image'));
  },
  ClusterStore(admission, spec) {
    admission.require(spec, 'sources');
    for (const image of spec.get('sources').each('image')) admission.image(image);
  },
  Buildpack: (admission, spec) => admission.image(spec.get('image')),
  ClusterBuildpack: (admission, spec) => admission.image(spec.get('image')),
  ClusterLifecycle: (admission, spec) => admission.require(spec, 'image'),
};

export function reportRefusals(object: Submitted, report: Report): void {
  const spec = new Field(object.content).get('spec');
  // kpack's own controller may write what others may not.
  const isControllers =
    object.kind === 'Build' && object.metadata.ownerReferences !== undefined && object.origin === 'input';
  const isFaulted = isGarbled(object) || object.violations.some(({ problem }) => problem === 'missing-field');
  if (object.known === undefined || !spec.isGiven || isFaulted || isControllers) return;
  const admission = new Admission(({ at, subject = at, what, fix }) => {
    // An outline holds the fields of all its branches at once.
    if (object.origin === 'outline' && at.isGiven && subject !== at) return;
    report({
      at: object.at(...at.path),
      cause: `${object.field(...subject.path)} ${what}, so kpack refuses the ${object.kind}.`,
      fix,
      severity: severityOfText(at.value),
    });
  });
  const tag = spec.get('tag');
  if (/^\w+:\/\//.test(tag.text)) {
    const cause = `${object.field(...tag.path)} starts with a scheme, which is taken for the registry, so no push works.`;
    report({ at: object.at(...tag.path), cause, fix: 'Remove the scheme.', severity: severityOfText(tag.text) });
  }
  admission.account(spec);
  JUDGES[object.kind]?.(admission, spec, object.content.apiVersion === 'kpack.io/v1alpha1');
}
