import type * as apps from 'kubernetes-types/apps/v1';
import type * as batch from 'kubernetes-types/batch/v1';
import type * as v1 from 'kubernetes-types/core/v1';
import type * as networking from 'kubernetes-types/networking/v1';
import { bodyHelper, type BodyHelper, type OnCluster } from './typed-body';

/** Kubernetes' own types, under names of ours, so that a library's declarations need no other package. */
interface CoreKinds {
  ConfigMap: v1.ConfigMap;
  Secret: v1.Secret;
  Service: v1.Service;
  ServiceAccount: v1.ServiceAccount;
  PersistentVolumeClaim: v1.PersistentVolumeClaim;
  Pod: v1.Pod;
  Deployment: apps.Deployment;
  StatefulSet: apps.StatefulSet;
  Job: batch.Job;
  CronJob: batch.CronJob;
  Ingress: networking.Ingress;
}

type FieldsOf<T> = Omit<T, 'apiVersion' | 'kind' | 'metadata' | 'status'>;
type StatusOf<T> = 'status' extends keyof T ? NonNullable<T['status']> : {};

/** An object of one of Kubernetes' own kinds, as the cluster holds it. */
export type CoreObject<Kind extends keyof CoreKinds> = OnCluster<FieldsOf<CoreKinds[Kind]>, StatusOf<CoreKinds[Kind]>>;

type Helper<Kind extends keyof CoreKinds> = BodyHelper<
  FieldsOf<CoreKinds[Kind]>,
  StatusOf<CoreKinds[Kind]>,
  CoreObject<Kind>
>;

/** Typed bodies for Kubernetes' own kinds. */
export const core: {
  /** A ConfigMap. */
  readonly configMap: Helper<'ConfigMap'>;
  /** A Secret. Its data is in the template for all to read, so take it from the owner or an input. */
  readonly secret: Helper<'Secret'>;
  /** A Service. */
  readonly service: Helper<'Service'>;
  /** A ServiceAccount. */
  readonly serviceAccount: Helper<'ServiceAccount'>;
  /** A PersistentVolumeClaim. */
  readonly persistentVolumeClaim: Helper<'PersistentVolumeClaim'>;
  /** A Pod. */
  readonly pod: Helper<'Pod'>;
  /** A Deployment. */
  readonly deployment: Helper<'Deployment'>;
  /** A StatefulSet. */
  readonly statefulSet: Helper<'StatefulSet'>;
  /** A Job. */
  readonly job: Helper<'Job'>;
  /** A CronJob. */
  readonly cronJob: Helper<'CronJob'>;
  /** An Ingress. */
  readonly ingress: Helper<'Ingress'>;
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
