// The one place where we replace methods of cdk8s's objects. Its extension points are validations and dependencies.
// The checks are a validation, but one synth validates the whole app once more for each chart, and cdk8s tells nobody
// when a synth starts or ends. Dependencies cannot give the order: they rename every file, refuse charts that need
// each other, do nothing for a file per resource, and take quadratic time.
import { ApiObject, Chart, Yaml, type App } from 'cdk8s';
import type { IConstruct } from 'constructs';
import type { Manifest } from '../../manifests/meta';
import { withinChart, type Piece } from '../install/chart-order';
import { inOneFile } from '../install/file-names';
import { arrangeOutput } from '../install/output-folder';

/** For each app that is being synthesized, what its charts have given. */
const given = new WeakMap<IConstruct, Map<Chart, readonly Manifest[]>>();
const hooked = new WeakSet<Chart>();

/**
 * A chart's objects in the order in which cdk8s gives them, if nothing in it has a dependency. cdk8s would first walk
 * and validate the whole app again, which the synth that is running has just done.
 */
function independentObjects(chart: Chart): ApiObject[] | undefined {
  const all = chart.node.findAll();
  if (all.some(({ node }) => node.dependencies.length > 0)) return undefined;
  return all.filter((each): each is ApiObject => ApiObject.isApiObject(each) && Chart.of(each) === chart);
}

/** Has the chart give its objects in an order that installs. */
export function hookChart(chart: Chart): void {
  if (hooked.has(chart)) return;
  hooked.add(chart);
  const isOverridden = chart.toJson !== Chart.prototype.toJson;
  const toJson = chart.toJson.bind(chart);
  chart.toJson = () => {
    const seen = given.get(chart.node.root);
    const objects = seen && !isOverridden ? independentObjects(chart) : undefined;
    const manifests = withinChart({ chart, manifests: objects?.map((object) => object.toJson()) ?? toJson() });
    seen?.set(chart, manifests);
    return [...manifests];
  };
}

/** Has each synth of the app run inside `around`, and write its charts in an order that installs. */
export function hookApp(root: IConstruct, around: <T>(synthesize: () => T) => T): void {
  const app = root as App;
  if (typeof app.synth !== 'function') return;

  const withCharts = <T, R>(synthesize: () => T, finish: (result: T, charts: readonly Piece[]) => R): R =>
    around(() => {
      const charts = app.node.findAll().filter(Chart.isChart);
      charts.forEach(hookChart);
      const seen = new Map<Chart, readonly Manifest[]>();
      given.set(app, seen);
      try {
        const result = synthesize();
        // For a folder per chart, cdk8s goes to the objects and never asks the chart.
        if (seen.size === 0) for (const chart of app.charts) chart.toJson();
        return finish(
          result,
          [...seen].map(([chart, manifests]) => ({ chart, manifests })),
        );
      } finally {
        given.delete(app);
      }
    });

  const [synth, synthYaml] = [app.synth.bind(app), app.synthYaml.bind(app)];
  app.synth = () => withCharts(synth, (_, charts) => arrangeOutput(app, charts));
  app.synthYaml = () =>
    withCharts(synthYaml, (yaml, charts) => {
      const [before, after] = [charts.flatMap(({ manifests }) => manifests), inOneFile(charts)];
      return after.every((manifest, index) => manifest === before[index]) ? yaml : Yaml.stringify(...after);
    });
}
