import type * as apps from 'kubernetes-types/apps/v1';
import type * as batch from 'kubernetes-types/batch/v1';
import type * as v1 from 'kubernetes-types/core/v1';
import type * as networking from 'kubernetes-types/networking/v1';
import { bodyHelper, type BodyHelper } from './typed-body';

type Helper<T> = BodyHelper<
  Omit<T, 'apiVersion' | 'kind' | 'metadata' | 'status'>,
  'status' extends keyof T ? NonNullable<T['status']> : {}
>;

/** Typed bodies for Kubernetes' own kinds. */
export const core: {
  /** A ConfigMap. */
  readonly configMap: Helper<v1.ConfigMap>;
  /** A Secret. Its data is in the template for all to read, so take it from the owner or an input. */
  readonly secret: Helper<v1.Secret>;
  /** A Service. */
  readonly service: Helper<v1.Service>;
  /** A ServiceAccount. */
  readonly serviceAccount: Helper<v1.ServiceAccount>;
  /** A PersistentVolumeClaim. */
  readonly persistentVolumeClaim: Helper<v1.PersistentVolumeClaim>;
  /** A Pod. */
  readonly pod: Helper<v1.Pod>;
  /** A Deployment. */
  readonly deployment: Helper<apps.Deployment>;
  /** A StatefulSet. */
  readonly statefulSet: Helper<apps.StatefulSet>;
  /** A Job. */
  readonly job: Helper<batch.Job>;
  /** A CronJob. */
  readonly cronJob: Helper<batch.CronJob>;
  /** An Ingress. */
  readonly ingress: Helper<networking.Ingress>;
} = {
  configMap: bodyHelper('v1', 'ConfigMap'),
  secret: bodyHelper('v1', 'Secret'),
  service: bodyHelper('v1', 'Service'),
  serviceAccount: bodyHelper('v1', 'ServiceAccount'),
  persistentVolumeClaim: bodyHelper('v1', 'PersistentVolumeClaim'),
  pod: bodyHelper('v1', 'Pod'),
  deployment: bodyHelper('apps/v1', 'Deployment'),
  statefulSet: bodyHelper('apps/v1', 'StatefulSet'),
  job: bodyHelper('batch/v1', 'Job'),
  cronJob: bodyHelper('batch/v1', 'CronJob'),
  ingress: bodyHelper('networking.k8s.io/v1', 'Ingress'),
};
