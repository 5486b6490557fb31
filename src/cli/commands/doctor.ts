import { complaintsIn, doctor } from '../../cluster/doctor/doctor';
import { doctorText } from '../../cluster/doctor/text';
import { screenOf, withCluster } from '../cluster';
import { EXIT, type Invocation, type Outcome } from '../command';
import { loadForCluster } from '../input';
import { jsonPieces } from '../output';

export async function run(invocation: Invocation): Promise<Outcome> {
  const app = loadForCluster(invocation.paths, invocation.progress);
  const report = await withCluster(invocation, (api) => doctor(api, app));
  const complaints = complaintsIn(report);
  const status = complaints.some(({ severity }) => severity === 'error') ? EXIT.errorsFound : EXIT.fine;
  if (invocation.format === 'text') return { status, output: [doctorText(report, screenOf())] };
  const { sections, ...rest } = report;
  const findings = complaints.map(({ place, ...complaint }) => ({ ...complaint, ...place }));
  const checked = Object.fromEntries(sections.map((section) => [section.name, section.checked]));
  return { status, output: jsonPieces({ ...rest, checked, findings }) };
}
