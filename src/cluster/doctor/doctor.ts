import { examineAccounts } from './accounts';
import { examineApis } from './apis';
import { examineContracts } from './contracts';
import { examineNetwork } from './network';
import { type App, type Complaint, type Examination, Patient } from './patient';
import { examineReferences } from './references';
import { examineSecrets } from './secrets';
import { examineSelection } from './selection';
import { examineSettings } from './settings';
import type { Api } from '../api/api';
import { rehearse } from '../applying';
import { distinct, gather, identityOf, titleOf } from '../objects';
import { safe } from '../screen/redact';

export interface Section extends Examination {
  readonly name: string;
  /** What `checked` counts. */
  readonly noun: string;
}

export interface DoctorReport {
  readonly server: string;
  readonly context: string;
  readonly sections: readonly Section[];
  readonly forbidden: readonly string[];
}

async function examineAdmission(patient: Patient): Promise<Examination> {
  const { api, manifests } = patient;
  const rehearsals = await gather(manifests, (manifest) => rehearse(api, manifest, manifests));
  // What is missing is told where it is looked for.
  const refused = rehearsals.filter(
    ({ refusal }) => refusal && !/does not serve|namespaces "[^"]+" not found/.test(refusal),
  );
  const webhookOf = (refusal = ''): string | undefined => /failed calling webhook "([^"]+)"/.exec(refusal)?.[1];
  const complaints = distinct(
    refused,
    ({ manifest, refusal }) => webhookOf(refusal) ?? titleOf(identityOf(manifest)),
  ).map(({ manifest, refusal }): Complaint => ({
    rule: webhookOf(refusal) ? 'webhook-down' : 'object-refused',
    severity: 'error',
    message: `The cluster would refuse ${titleOf(identityOf(manifest))}: ${refusal}`,
    fix: webhookOf(refusal) ? "Check the pods of the webhook's controller." : 'Change the object.',
    place: patient.placeOf(manifest),
  }));
  return { checked: rehearsals.filter(({ unjudged }) => !unjudged).length, complaints };
}

type Part = readonly [name: string, noun: string, (patient: Patient) => Examination | Promise<Examination>];

const PARTS: readonly Part[] = [
  ['APIs and controllers', 'kind', examineApis],
  ['Templates, Tasks and builders', 'reference', examineReferences],
  ['Blueprints that compete', 'owner', examineSelection],
  ['Accounts and permissions', 'account', examineAccounts],
  ['Secrets', 'Secret', examineSecrets],
  ['Namespaces, storage and flags', 'namespace', examineSettings],
  ["Flux's network policy", 'namespace', examineNetwork],
  ['Dry run', 'object', examineAdmission],
];

/** Whether this cluster can run this app. */
export async function doctor(api: Api, app: App): Promise<DoctorReport> {
  const patient = await Patient.admit(api, app);
  const sections = await gather(PARTS, async ([name, noun, examine]) => ({ name, noun, ...(await examine(patient)) }));
  // It comes last, because it judges what the others have fetched.
  const contracts = { name: 'Checks, with what is there', noun: 'object', ...examineContracts(patient) };
  const { server, context } = api.connection.login;
  return safe({ server, context, sections: [...sections, contracts], forbidden: api.forbidden });
}

export const complaintsIn = ({ sections }: DoctorReport): Complaint[] =>
  sections.flatMap(({ complaints }) => complaints);
