import { complaintsIn, type DoctorReport } from './doctor';
import type { Complaint } from './patient';
import { counted } from '../../manifests/words';
import { aligned, forbiddenLines, page, paint, type Screen, wrap } from '../screen/screen';
import { inked, type Look, markOf } from '../screen/states';

function lookOf(complaints: readonly Complaint[]): Look {
  return complaints.some(({ severity }) => severity === 'error') ? 'failed' : complaints.length > 0 ? 'held' : 'ready';
}

function countsOf(complaints: readonly Complaint[]): string {
  return ['error', 'warning']
    .map((noun) => counted(complaints.filter(({ severity }) => severity === noun).length, noun))
    .filter((text) => !text.startsWith('0'))
    .join(', ');
}

function complaintLines(screen: Screen, complaint: Complaint): string[] {
  const { place, severity, rule, message, fix } = complaint;
  const where = paint(screen, 'bold', place ? `${place.file}:${place.line}` : 'cluster');
  return [
    `${where}  ${inked(screen, lookOf([complaint]), severity)}  ${rule}`,
    ...wrap(screen, `${message}\n${fix}`, '  '),
  ];
}

export function doctorText(report: DoctorReport, screen: Screen): string {
  const complaints = complaintsIn(report);
  const rows = report.sections
    .filter((section) => section.checked + section.complaints.length > 0)
    .map(({ name, noun, checked, complaints: own }) => [
      `  ${markOf(screen, lookOf(own))} ${name}`,
      paint(screen, 'dim', counted(checked, noun)),
      inked(screen, lookOf(own), countsOf(own)),
    ]);
  const verdict =
    lookOf(complaints) === 'failed'
      ? `This cluster cannot run the app: ${countsOf(complaints)}.`
      : `${report.forbidden.length > 0 ? 'As far as can be seen, this' : 'This'} cluster can run the app${complaints.length > 0 ? `, with ${countsOf(complaints)}` : ''}.`;
  return page([
    [
      paint(screen, 'bold', `Context ${report.context} at ${report.server}`),
      ...aligned(rows).map((row) => row.trimEnd()),
    ],
    ...complaints.map((complaint) => complaintLines(screen, complaint)),
    forbiddenLines(screen, report.forbidden),
    [verdict],
  ]);
}
