// The Deliverable of one Workload and target, whether a template stamps it or a chart holds it.
import type { Destination } from './destinations';
import { deliverySelector, LABELS, labelFor } from './labels';
import { downstreamOf, type Environment, type Model, type Target } from './model';

export interface Subject<Label> {
  readonly name: string;
  readonly app: string;
  readonly destination: (environment: Environment) => Destination;
  /** One of the Workload's labels, which it may not have. */
  readonly label: (key: string) => Label;
}

export interface DeliverableParts<Label> {
  readonly name: string;
  readonly labels: { readonly [key: string]: string | Label };
  readonly source: {
    readonly git: { readonly url: string; readonly ref: { readonly branch: string } };
    readonly subPath: string;
  };
  readonly params: {
    readonly gitops_ssh_secret: string;
    readonly promote_to?: { readonly [environment: string]: Destination };
  };
}

export function deliverableOf<Label>(model: Model, target: Target, subject: Subject<Label>): DeliverableParts<Label> {
  const { name, app, destination, label } = subject;
  const { repository, branch, folder, secret } = destination(target.environment);
  const downstream = downstreamOf(model, target.environment);
  const onward = model.isSelective ? downstream.map(labelFor) : [];
  const destinations = downstream.map((next) => [next.name, destination(next)]);
  return {
    name: `${name}.${target.id}`,
    labels: {
      ...deliverySelector(model, target),
      [LABELS.workload]: name,
      [LABELS.app]: app,
      ...Object.fromEntries(onward.map((key) => [key, label(key)])),
    },
    source: { git: { url: repository, ref: { branch } }, subPath: folder },
    params: {
      gitops_ssh_secret: secret,
      ...(downstream.length > 0 && { promote_to: Object.fromEntries(destinations) }),
    },
  };
}
