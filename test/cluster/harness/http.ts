import { request } from 'node:https';
import { text } from 'node:stream/consumers';
import { waitFor } from './wait';

/** A server on loopback, with the certificate that it must show. */
export interface Endpoint {
  readonly url: string;
  readonly certificate: string;
  readonly token?: string;
}

/** The API server's refusal of a request. */
export class ApiError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** For `catch`: turns a refusal with one of these codes into `undefined`, and throws anything else. */
export function ignoring(...codes: number[]) {
  return (error: unknown) => {
    if (error instanceof ApiError && codes.includes(error.code)) return undefined;
    throw error;
  };
}

/** Sends JSON, and returns the answer's JSON or, if it is something else, its text. */
export async function send(endpoint: Endpoint, method: string, path: string, body?: unknown) {
  // The API server answers 429 while it fills its cache of a new kind.
  const { answer } = await waitFor(`the API server to take ${method} ${path}`, () =>
    sendOnce(endpoint, method, path, body).then((sent) => ({ answer: sent }), ignoring(429)),
  );
  return answer;
}

function sendOnce(endpoint: Endpoint, method: string, path: string, body: unknown) {
  const headers = {
    'content-type': method === 'PATCH' ? 'application/merge-patch+json' : 'application/json',
    ...(endpoint.token && { authorization: `Bearer ${endpoint.token}` }),
  };
  return new Promise<any>((resolve, reject) => {
    request(endpoint.url + path, { method, headers, ca: endpoint.certificate }, (response) => {
      text(response)
        .then((raw) => {
          const answer = response.headers['content-type'] === 'application/json' ? JSON.parse(raw) : raw;
          const code = response.statusCode ?? 0;
          if (code >= 300) throw new ApiError(code, `${method} ${path}: ${answer.message ?? raw}`);
          return answer;
        })
        .then(resolve, reject);
    })
      .on('error', reject)
      .end(body === undefined ? undefined : JSON.stringify(body));
  });
}
