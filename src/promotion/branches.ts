import { createHash } from 'node:crypto';
import { isRefName } from './declaration/values';
import { COPIES_ANNOTATION, LABELS, labelFor, sweeperLabelFor } from './labels';
import { startsOf, type Environment, type Model } from './model';
import { fullRef, gitRefOf, matchesAny, notAccepted, whatIsAccepted } from './refs';
import { refuse } from '../constructs/core/authoring-error';

/** An app, and those of its branches and tags that are to run in one environment. */
export interface BranchesProps {
  /** The app's name, which its main Workload has. */
  readonly app: string;
  /** The repository of its source. */
  readonly url: string;
  /** Branches, and tags as `refs/tags/NAME`. The folder of a copy that is no longer listed is removed from Git. */
  readonly refs: readonly string[];
}

/** The props of the Workload for one ref. Spread them into a Workload's own. */
export interface BranchWorkload {
  /** The app's name, with a suffix if this is a copy. */
  readonly name: string;
  /** They say which environments it goes to. */
  readonly labels: { readonly [key: string]: string };
  /** On the main Workload, they list the copies to keep. */
  readonly annotations: { readonly [key: string]: string };
  /** The repository and the ref. */
  readonly source: {
    readonly git: { readonly url: string; readonly ref: { readonly branch: string } | { readonly tag: string } };
  };
}

/** No app's name has this in it, so the copies of `cart` cannot be taken for those of `cart-api`. */
export const COPY_MARK = '--';

/** It leaves room for an environment and a target in a name of 63, and must not change when one is added. */
const LONGEST_NAME = 40;
const HASH_LENGTH = 8;
const LONGEST_APP = LONGEST_NAME - COPY_MARK.length - HASH_LENGTH;

/** As much of the ref as fits, for people, and a hash of all of it, which keeps refs that look alike apart. */
export function copyName(app: string, ref: string): string {
  const hash = createHash('sha256').update(fullRef(ref)).digest('hex').slice(0, HASH_LENGTH);
  const words =
    Object.values(gitRefOf(ref))[0]
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  const readable = words.join('-').slice(0, Math.max(0, LONGEST_APP - app.length - 1));
  return `${app}${COPY_MARK}${readable.replace(/([^-])$/, '$1-')}${hash}`;
}

const takesAsMain = ({ refs }: Environment, ref: string): boolean => !refs || matchesAny(refs.main, ref);

function checkApp(environment: Environment, { app, refs }: BranchesProps): void {
  if (environment.after.length > 0) {
    refuse(
      `Environment '${environment.name}' gets its revisions from '${environment.after[0].name}', so no Workload starts there.`,
      'Name the environment in which this ref is deployed first.',
    );
  }
  if (!/^[a-z](-?[a-z0-9])*$/.test(app) || app.length > LONGEST_APP) {
    refuse(
      `An app with branches cannot be called '${app}'.`,
      `Use at most ${LONGEST_APP} lower-case letters, digits and single dashes, starting with a letter.`,
    );
  }
  for (const ref of refs) {
    if (!isRefName(ref)) refuse(`'${ref}' is not a valid name for a branch or a tag.`, 'Correct it, or leave it out.');
    if (!takesAsMain(environment, ref) && !matchesAny(environment.refs?.copies, ref)) {
      refuse(`${notAccepted(environment, fullRef(ref))}.`, whatIsAccepted(environment));
    }
  }
}

export function branchWorkloads(model: Model, environment: Environment, props: BranchesProps): BranchWorkload[] {
  checkApp(environment, props);
  const { app, url } = props;
  const refs = [...new Set(props.refs.map(fullRef))];
  const mains = refs.filter((ref) => takesAsMain(environment, ref));
  const copies = refs.filter((ref) => !mains.includes(ref)).map((ref) => copyName(app, ref));
  if (mains.length > 1) {
    refuse(
      `Environment '${environment.name}' runs one ref at a time as '${app}', and is given ${mains.join(' and ')}.`,
      "Keep one of them, or move its pattern to the environment's 'copies'.",
    );
  }
  const { maxCopies = Infinity } = environment.refs ?? {};
  if (copies.length > maxCopies) {
    refuse(
      `Environment '${environment.name}' takes at most ${maxCopies} copies of '${app}', and is given ${copies.length}.`,
      "Leave some branches out, or raise 'maxCopies'.",
    );
  }
  const route = model.environments.filter((each) => startsOf(each).includes(environment));
  return refs.map((ref): BranchWorkload => {
    const isMain = mains.includes(ref);
    const sweeps = isMain && (environment.refs?.copies ?? []).length > 0;
    const marks = [
      ...(isMain ? route : [environment]).map(labelFor),
      ...(sweeps ? [sweeperLabelFor(environment)] : []),
    ];
    return {
      name: isMain ? app : copyName(app, ref),
      labels: { [LABELS.app]: app, ...Object.fromEntries(marks.map((key) => [key, 'true'])) },
      annotations: sweeps ? { [COPIES_ANNOTATION]: copies.sort().join(' ') } : {},
      source: { git: { url, ref: gitRefOf(ref) } },
    };
  });
}
