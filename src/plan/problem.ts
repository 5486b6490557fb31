import type { FieldPath } from '../manifests/json';
import type { Manifest } from '../manifests/meta';
import type { PathFailure, TagFailure } from '../templating';

export interface FailedTag extends TagFailure {
  /** The earlier resource whose missing output is all that is wrong with this tag. */
  readonly follows?: string;
}

export type ProblemDetail =
  /** The owner has no labels, no blueprint selects it, or several tie. */
  | { readonly kind: 'no-labels' | 'no-blueprint' | 'blueprint-tie' }
  /** No option selects the owner, or several tie. */
  | { readonly kind: 'no-option' | 'option-tie' }
  /** The selector of a blueprint or an option cannot be evaluated. The candidate has the `error`. */
  | { readonly kind: 'bad-selector' }
  /** The template is not in the input. It may well be on the cluster. */
  | { readonly kind: 'unknown-template'; readonly templateKind: string; readonly templateName: string }
  /** The plan cannot tell what would happen: there is no `ytt`, or the answer hangs on something unknown. */
  | { readonly kind: 'not-evaluated' }
  | { readonly kind: 'tags'; readonly tags: readonly FailedTag[] }
  /** `line` counts from 1 in the template's `ytt` text. */
  | { readonly kind: 'ytt'; readonly stderr: string; readonly line?: number }
  /** The template has no body, or it does not give one object. */
  | { readonly kind: 'no-object' }
  | { readonly kind: 'other-namespace'; readonly namespace: string }
  /** The API server would refuse the stamped object because of this field. */
  | { readonly kind: 'rejected'; readonly field: FieldPath }
  /** `field` is where the template states the path. With no `failure`, there is no healthy run to read it from. */
  | {
      readonly kind: 'output-missing';
      readonly field: FieldPath;
      readonly path: string;
      readonly failure?: PathFailure;
      /** The object that was read, with its status. */
      readonly object?: Manifest;
    }
  /** A deployment is not complete, has failed, or its object has no `status.observedGeneration`. */
  | { readonly kind: 'deployment-incomplete' | 'deployment-failed' | 'no-observed-generation' }
  /** A pass-through option or a deployment template lacks the input that it hands on. */
  | { readonly kind: 'input-missing'; readonly input: string }
  /** A Runnable's selector must match exactly one object. */
  | { readonly kind: 'selected-count'; readonly matches: readonly Manifest[] };

/** Why an owner, a resource or a Runnable does not get to its outputs. */
export type Problem = ProblemDetail & {
  /** The cause in the controller's words, without the names that it puts in front. */
  readonly message: string;
  /** The earlier resource whose trouble explains all of this one. Such a problem is no mistake of its own. */
  readonly follows?: string;
};
