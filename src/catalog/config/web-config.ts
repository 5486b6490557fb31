import type { Construct } from 'constructs';
import { APP_INPUTS, APP_PARAMS, READINESS_PARAMS, configOf, metadataOf, podOf, serviceNameOf } from './app';
import { ConfigTemplate, fn, knative, param, text, type ObjectProps } from '../../constructs';

const PARAMS = {
  ...APP_PARAMS,
  ...READINESS_PARAMS,
  port: param.number(8080).describe('The port on which a web app listens.'),
};

/** What {@link webConfig} makes. */
export type WebConfig = ConfigTemplate<typeof APP_INPUTS, typeof PARAMS, never, 'mutable', unknown>;

/** Knative's webhook refuses these, which would otherwise show only at the end of a delivery. */
const RESERVED_VARIABLES = ['PORT', 'K_SERVICE', 'K_CONFIGURATION', 'K_REVISION'];
const RESERVED_PORTS = [8008, 8012, 8013, 8022, 9090, 9091];

/** The files of a Knative Service that runs the image. */
export function webConfig(scope: Construct, id: string, props: ObjectProps = {}): WebConfig {
  return new ConfigTemplate(scope, id, {
    ...props,
    inputs: APP_INPUTS,
    params: PARAMS,
    template: (context) => {
      const { workload, params } = context;
      const env = fn.map(workload.spec.env, (variable) =>
        fn.when(
          fn.contains(RESERVED_VARIABLES, variable.name),
          fn.fail(text`Knative sets ${variable.name} itself. Remove it from env. The param 'port' sets PORT.`),
          variable,
        ),
      );
      const port = fn.when(
        fn.contains(RESERVED_PORTS, params.port),
        fn.fail(
          text`Knative keeps the port ${fn.toJson(params.port)} for itself. Use another, or make the Workload a server.`,
        ),
        params.port,
      );
      const template = podOf(context, {
        env: fn.when(fn.isSet(workload.spec.env), env),
        ports: [{ containerPort: port }],
        readinessProbe: fn.when(fn.isSet(params.readiness_path), {
          httpGet: { path: params.readiness_path, port: params.port },
        }),
      });
      const metadata = { ...metadataOf(workload), name: serviceNameOf(workload) };
      return configOf(context, { 'knative-service.yaml': knative.service({ metadata, spec: { template } }) });
    },
    configPath: '.data',
  });
}
