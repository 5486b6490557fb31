import type { Construct } from 'constructs';
import {
  APP_INPUTS,
  APP_PARAMS,
  READINESS_PARAMS,
  type AnyBody,
  configOf,
  metadataOf,
  podOf,
  selectorOf,
  serviceNameOf,
  type Serving,
} from './app';
import { ConfigTemplate, core, fn, param, text, type ObjectProps, type TemplateContext } from '../../constructs';
import { called } from '../../constructs/references/fn';

const WORKER_PARAMS = {
  ...APP_PARAMS,
  replicas: param.number().optional().describe('How many pods run. Omit it for an autoscaler.'),
};

const PORT = param.object({
  port: param.number(),
  containerPort: param.number().optional(),
  name: param.string().optional(),
});

const SERVER_PARAMS = {
  ...WORKER_PARAMS,
  ...READINESS_PARAMS,
  ports: param.list(PORT, [{ name: 'http', port: 8080 }]).describe("The ports of a server's Service."),
};

/** What {@link workerConfig} makes. */
export type WorkerConfig = ConfigTemplate<typeof APP_INPUTS, typeof WORKER_PARAMS, never, 'mutable', unknown>;
/** What {@link serverConfig} makes. */
export type ServerConfig = ConfigTemplate<typeof APP_INPUTS, typeof SERVER_PARAMS, never, 'mutable', unknown>;

function deploymentOf(context: TemplateContext<typeof APP_INPUTS, typeof WORKER_PARAMS>, serving?: Serving): AnyBody {
  return core.deployment({
    metadata: metadataOf(context.workload),
    spec: {
      replicas: fn.ifSet(context.params.replicas),
      selector: { matchLabels: selectorOf(context.workload) },
      template: podOf(context, serving),
    },
  });
}

/** The files of a Deployment that runs the image with no port. */
export function workerConfig(scope: Construct, id: string, props: ObjectProps = {}): WorkerConfig {
  return new ConfigTemplate(scope, id, {
    ...props,
    inputs: APP_INPUTS,
    params: WORKER_PARAMS,
    template: (context) => configOf(context, { 'deployment.yaml': deploymentOf(context) }),
    configPath: '.data',
  });
}

/** The files of a Deployment that runs the image, and of its Service. The first port is probed for readiness. */
export function serverConfig(scope: Construct, id: string, props: ObjectProps = {}): ServerConfig {
  return new ConfigTemplate(scope, id, {
    ...props,
    inputs: APP_INPUTS,
    params: SERVER_PARAMS,
    template: (context) => {
      const { workload, params } = context;
      const ports = fn.map(params.ports, ({ name, port, containerPort }) => ({
        name: fn.fallback(name, text`port-${port}`),
        port,
        targetPort: fn.fallback(containerPort, port),
      }));
      const probed = fn.when(
        fn.gt(fn.length(ports), 0),
        ports[0].targetPort,
        fn.fail("A server needs a port. Give one in the param 'ports', or make the Workload a worker."),
      );
      const readinessProbe = fn.when(
        fn.isSet(params.readiness_path),
        { httpGet: { path: params.readiness_path, port: probed } },
        { tcpSocket: { port: probed } },
      );
      return configOf(context, {
        'deployment.yaml': deploymentOf(context, { readinessProbe: called('probe', readinessProbe) }),
        'service.yaml': core.service({
          metadata: { ...metadataOf(workload), name: serviceNameOf(workload) },
          spec: { selector: selectorOf(workload), ports },
        }),
      });
    },
    configPath: '.data',
  });
}
