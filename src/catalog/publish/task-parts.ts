// What every Task that publishes or promotes configuration shares.
import { fn, type Conditional, type Reference, type tekton } from '../../constructs';
import { givenOr } from '../../constructs/references/fn';
import { HOME, NOBODY, unprivileged } from '../runs';

/** The images in which the steps that publish configuration run. */
export interface WriterImages {
  /**
   * It needs sh, awk, sed, grep, cmp, GNU coreutils and tar, git, ssh, curl and jq, and must know the user 65534.
   * @default - the Dev Containers base image for Ubuntu 24.04
   */
  readonly git?: string;
  /**
   * It needs sh, BusyBox's tools and crane.
   * @default - the debug image of crane
   */
  readonly crane?: string;
}

export const WRITER_IMAGES: Required<WriterImages> = {
  git: 'mcr.microsoft.com/devcontainers/base:2.1.7-ubuntu24.04@sha256:4bcb1b466771b1ba1ea110e2a27daea2f6093f9527fb75ee59703ec89b5561cb',
  crane:
    'gcr.io/go-containerregistry/crane/debug:v0.22.1@sha256:e78770b31258a3846f878036d9c1f63fbe4c871f9f56990bf77fd95c013e3c1b',
};

export const STEP_TEMPLATE: tekton.StepSettings = { env: { HOME }, securityContext: unprivileged(NOBODY) };

/** Tanzu's packages leave a param empty to unset it. */
export function isGiven(value: Reference<string>): Reference<boolean> {
  return fn.ne(givenOr(value, ''), '');
}

interface SecretVolume {
  readonly secret: { readonly secretName: string; readonly optional: true };
}

/** The binding for the workspace `secret`. A missing Secret fails in the script, and does not leave a pod waiting. */
export function secretVolume(name?: string | Reference<string>): SecretVolume | Conditional<SecretVolume> | undefined {
  if (typeof name === 'string') return name ? { secret: { secretName: name, optional: true } } : undefined;
  return name ? fn.when(isGiven(name), { secret: { secretName: name, optional: true } }) : undefined;
}
