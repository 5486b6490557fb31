// Usage: plain-fleet WORKLOADS CHAINS CHARTS PLATFORM. Writes what typed-fleet writes, with cdk8s alone.
import { readFileSync } from 'node:fs';
import { ApiObject, App, Chart } from 'cdk8s';

const [workloads, chainCount, chartCount] = process.argv.slice(2, 5).map(Number);
const app = new App();
const charts = Array.from({ length: chartCount }, (_, index) => new Chart(app, `part-${index}`));

for (const object of JSON.parse(readFileSync(process.argv[5], 'utf8'))) {
  new ApiObject(charts[0], object.metadata.name, object);
}

for (let index = 0; index < workloads; index++) {
  new ApiObject(charts[index % chartCount], `app-${index}`, {
    apiVersion: 'carto.run/v1alpha1',
    kind: 'Workload',
    metadata: { name: `app-${index}`, namespace: `team-${index % 50}`, labels: { type: `web-${index % chainCount}` } },
    spec: {
      source: { git: { url: `https://git.example.com/shop/app-${index}.git`, ref: { branch: 'main' } } },
      params: [
        { name: 'builder', value: 'go' },
        { name: 'replicas', value: 1 + (index % 3) },
      ],
    },
  });
}

app.synth();
