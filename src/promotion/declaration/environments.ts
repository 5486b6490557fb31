// How the compiler checks one environment against those before it. `environment-list.ts` does the same at run time.
import type * as Say from './messages';
import type {
  EnvironmentSettings,
  EnvironmentTarget,
  GitOpsRepository,
  PromotionStrategy,
  PromotionWebhook,
} from './settings';
import type { tekton } from '../../constructs';
import type { FirstOf, Hint, Inferring, Mistake, Unless } from '../../constructs/core/mistake';
import type { OverlaySource } from '../overlays/overlay-types';

/** The params that a verification Task is given, if it declares them. */
export const VERIFICATION_PARAMS = ['workload', 'environment', 'target', 'namespace', 'revision'] as const;

/** A name that is worked out at run time can be anything, so it is left to the synth. */
type IsKnown<Name extends string, Names extends string> = string extends Name
  ? true
  : Name extends Names
    ? true
    : false;

type NameProblem<Name extends string, Names extends string> = string extends Names
  ? never
  : Name extends Names
    ? Say.DuplicateEnvironment<Name>
    : never;

type UpstreamProblem<Name extends string, Names extends string> = Name extends unknown
  ? IsKnown<Name, Names> extends true
    ? never
    : `${Say.UnknownUpstream<Name>}${Hint<Name, Names>}`
  : never;

/** The mistake stands beside the good names, so that only the wrong item of the list is marked. */
type Upstreams<After extends string, Names extends string> = readonly (
  Names | Unless<UpstreamProblem<After, Names>, After>
)[];

type Lacks<Strategy extends string, Key extends string, Given> = Key extends Given
  ? never
  : Say.MissingSetting<Strategy, `repository.${Key}`>;

type StrategyProblem<Strategy, RepositoryKeys, Webhook> = [Strategy] extends ['pull-request']
  ? FirstOf<Lacks<'pull-request', 'host', RepositoryKeys>, Lacks<'pull-request', 'secret', RepositoryKeys>>
  : [Strategy, keyof Webhook] extends ['webhook', never]
    ? Say.MissingSetting<'webhook', 'webhook'>
    : never;

type VerificationProblem<Params extends tekton.TektonContract<'Task'>['params']> = {
  [K in Exclude<keyof Params & string, (typeof VERIFICATION_PARAMS)[number]>]: Params[K]['presence'] extends 'required'
    ? Say.UngivenParam<K>
    : never;
}[Exclude<keyof Params & string, (typeof VERIFICATION_PARAMS)[number]>];

type TargetsOf<Environment extends string, Targets> = Targets extends `${Environment}/${infer Name}` ? Name : never;

type PlaceProblem<Place extends string, Names extends string, Targets extends string> =
  IsKnown<Place, Names | Targets> extends true
    ? never
    : Place extends `${infer Environment}/${infer Target}`
      ? FirstOf<
          UpstreamProblem<Environment, Names>,
          `${Say.UnknownTarget<Environment, Target>}${Hint<Target, TargetsOf<Environment, Targets>>}`
        >
      : UpstreamProblem<Place, Names>;

/** One of a promotion's environments, or a type that says it is not. */
export type KnownEnvironment<Name extends string, Names extends string> = Inferring<
  Name,
  IsKnown<Name, Names> extends true ? Name | Names : Mistake<`${Say.UnknownEnvironment<Name>}${Hint<Name, Names>}`>
>;

/** What an environment takes. The compiler infers every type argument. */
export interface EnvironmentProps<
  RepositoryKeys = never,
  Names extends string = string,
  After extends string = string,
  Target extends string = string,
  Strategy = PromotionStrategy,
  Own = {},
  Webhook = {},
  Verify extends tekton.TektonContract<'Task'> = tekton.TektonContract<'Task'>,
> extends EnvironmentSettings {
  /**
   * The earlier environments that a revision must pass first. With none, the supply chain writes to it.
   * @default - the one before it, or none if the promotion's order is `fan-out`
   */
  readonly after?: Inferring<readonly After[], Upstreams<After, Names>>;
  /** @default 'commit' */
  readonly strategy?: Inferring<
    Strategy,
    Unless<StrategyProblem<Strategy, RepositoryKeys | keyof Own, Webhook>, PromotionStrategy>
  >;
  /**
   * What differs from the promotion's repository. No param overrides what is given here.
   * @default - as the layout says
   */
  readonly repository?: Inferring<Own, Partial<GitOpsRepository>>;
  /**
   * For the strategy `webhook`.
   * @default - none
   */
  readonly webhook?: Inferring<Webhook, PromotionWebhook>;
  /**
   * A Task that must succeed on each target once a revision is deployed there. It is given those of the params
   * `workload`, `environment`, `target`, `namespace` and `revision` that it declares.
   * @default - a healthy deployment is enough
   */
  readonly verify?: Inferring<Verify, Unless<VerificationProblem<Verify['params']>, Verify>>;
  /**
   * Its clusters, regions or tenants, which all deploy the same folder. Each may override `namespace` and `cluster`.
   * @default - one target
   */
  readonly targets?: { readonly [Name in Target]: EnvironmentTarget };
}

/** The environments of a promotion, in order. Each method returns a new list, and can name only what is before it. */
export interface Environments<RepositoryKeys = never, Names extends string = never, Targets extends string = never> {
  /** Carries the types for the compiler. It has no value. */
  readonly '~types': { readonly names: Names };

  /** Adds an environment. */
  add<
    Name extends string,
    After extends string = never,
    Target extends string = never,
    Strategy extends PromotionStrategy = 'commit',
    Own = {},
    Webhook = {},
    Verify extends tekton.TektonContract<'Task'> = tekton.TektonContract<'Task', {}>,
  >(
    name: Unless<NameProblem<Name, Names>, Name>,
    props?: EnvironmentProps<RepositoryKeys, Names, After, Target, Strategy, Own, Webhook, Verify>,
  ): Environments<RepositoryKeys, Names | Name, Targets | `${Name}/${Target}`>;

  /** Says what differs in `ENVIRONMENT` or `ENVIRONMENT/TARGET`. Later overlays win, and a target's come last. */
  overlay<Place extends string>(
    place: Inferring<Place, Unless<PlaceProblem<Place, Names, Targets>, Place | Names | Targets>>,
    overlay: OverlaySource,
  ): Environments<RepositoryKeys, Names, Targets>;
}
