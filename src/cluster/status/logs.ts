import { stripVTControlCharacters } from 'node:util';
import { POD } from './kinds/pod';
import type { Cause, LogPlace } from './types';
import type { Api } from '../api/api';
import { core, gather, remembered } from '../objects';
import { withoutCredentials, withoutValuesOf } from '../screen/redact';
import { secretUsesIn } from '../secret-uses';

const LINES_SHOWN = 10;
/** More are read, so that a key whose first line is earlier is still known for one. */
const LINES_READ = 100;

const REFUSED_PUSH = /\[remote rejected\]|hook declined|protected branch|declined the push|Permission to \S+ denied/i;
const REFUSED_LOGIN =
  /refused the credentials|Authentication failed|could not read Username|Permission denied \(publickey|\bUNAUTHORIZED\b|\bDENIED\b/;

/** The ends of the logs of failed steps, each read once. */
export class Logs {
  private readonly tails = new Map<string, Promise<string[] | undefined>>();

  constructor(private readonly api: Api) {}

  async added(cause: Cause): Promise<Cause> {
    const { log, code, summary } = cause;
    if (log === undefined) return cause;
    const lines = await remembered(this.tails, JSON.stringify(log), () => this.read(log));
    const text = code === 'step-failed' ? (lines?.join('\n') ?? '') : '';
    const told = { ...cause, log: { ...log, lines } };
    if (REFUSED_PUSH.test(text)) {
      return { ...told, code: 'push-refused', summary: `The Git host refused a push. ${summary}` };
    }
    return REFUSED_LOGIN.test(text)
      ? { ...told, code: 'login-refused', summary: `A login was refused. ${summary}` }
      : told;
  }

  /** A step may print what its Pod was given, so those Secrets are read to blot their values out. */
  private async read({ namespace, pod, container }: LogPlace): Promise<string[] | undefined> {
    const [text, object] = await Promise.all([
      this.api.log(namespace, pod, container, LINES_READ),
      this.api.get(POD, namespace, pod),
    ]);
    if (text === undefined) return undefined;
    const names = [...new Set(secretUsesIn(object?.spec).map(({ name }) => name))];
    const secrets = await gather(names, async (name) => (await this.api.get(core('Secret'), namespace, name)) ?? []);
    return withoutCredentials(withoutValuesOf(secrets, stripVTControlCharacters(text)))
      .split(/\r*\n/)
      .map((line) => line.slice(line.lastIndexOf('\r') + 1))
      .filter((line) => line.trim() !== '')
      .slice(-LINES_SHOWN);
  }
}
