import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingHttpHeaders, type RequestListener, type Server } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { folderWith } from './folders';

export interface Request {
  readonly method: string;
  readonly url: URL;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer;
}

export interface Answer {
  /** With 0, the connection is dropped. */
  readonly status: number;
  readonly headers?: Record<string, string>;
  readonly body?: string | Buffer | object;
}

export interface Certificate {
  readonly cert: string;
  readonly key: string;
}

const servers: Server[] = [];

afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/** A self-signed certificate for 127.0.0.1, which is its own CA. */
export function privateCertificate(): Certificate {
  const folder = folderWith({});
  const command = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out cert -days 1';
  const names = '-subj /CN=loopback -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', `${command} ${names}`.split(' '), { cwd: folder, stdio: 'pipe' });
  return { cert: readFileSync(join(folder, 'cert'), 'utf8'), key: readFileSync(join(folder, 'key'), 'utf8') };
}

/** A server on 127.0.0.1 that lasts until the test file has run. */
export async function serve(answer: (request: Request) => Answer | Promise<Answer>, tls?: Certificate) {
  const requests: Request[] = [];
  let origin = '';
  const listener: RequestListener = (incoming, outgoing) => {
    const chunks: Buffer[] = [];
    const reply = async () => {
      const { method = '', headers } = incoming;
      const request = { method, headers, url: new URL(incoming.url!, origin), body: Buffer.concat(chunks) };
      requests.push(request);
      const { status, headers: sent, body = '' } = await answer(request);
      if (status === 0) outgoing.destroy();
      else if (typeof body === 'string' || Buffer.isBuffer(body)) outgoing.writeHead(status, sent).end(body);
      else outgoing.writeHead(status, { 'content-type': 'application/json', ...sent }).end(JSON.stringify(body));
    };
    incoming.on('data', (chunk) => chunks.push(chunk)).on('end', () => void reply());
  };
  const server = tls ? createTlsServer(tls, listener) : createServer(listener);
  servers.push(server);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  origin = `${tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, requests };
}
