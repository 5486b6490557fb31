import { stripVTControlCharacters } from 'node:util';
import { isJsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { printable } from '../../manifests/printable';
import { mapOf } from '../../manifests/unvalidated';
import { HIDDEN } from '../../plan/api-server/secrets';

/** Shorter values, such as a user called `git`, would blot out ordinary words. */
const SHORTEST_SECRET = 4;

/** In each, the first group stays and the rest is a credential. Our own advice has `…` where one would go. */
const CREDENTIALS = [
  /(\b(?!ssh:)[a-z][a-z+]{1,12}:\/\/)[^\s/@]+(?=@)/gi,
  /(\bssh:\/\/[^\s/@:]+:)[^\s/@]+(?=@)/gi,
  /(\bauthorization["']?\s*[:=]\s*["']?(?:bearer |basic |token )?)[^\s"']+/gi,
  /((?:password|passwd|token|secret|api[_-]?key|signature)(?:=|["']:\s*["']))(?!…(?:\s|$))[^\s"'&]+/gi,
  /()\b(?:gh[pousr]_|github_pat_|glpat-|xox[abp]-)[\w-]{10,}/g,
  /()\beyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*/g,
  /()-----BEGIN [A-Z ]*PRIVATE KEY-----[^]*?(?:-----END [A-Z ]*PRIVATE KEY-----|$)/g,
];

export function withoutCredentials(text: string): string {
  return CREDENTIALS.reduce((rest, pattern) => rest.replace(pattern, `$1${HIDDEN}`), text);
}

function partsOf(text: string): string[] {
  const inJson = text.startsWith('{') ? [...text.matchAll(/:\s*"([^"]+)"/g)].map(([, value]) => value) : [];
  return [...text.split('\n').map((line) => line.trim()), ...inJson];
}

/** Hides the values of these Secrets, as they are and as a program may spell them. */
export function withoutValuesOf(secrets: readonly Manifest[], text: string): string {
  const values = secrets.flatMap(({ data, stringData }) => [
    ...Object.values(mapOf(data)).map((value) => Buffer.from(String(value), 'base64').toString()),
    ...Object.values(mapOf(stringData)).map(String),
  ]);
  return values
    .flatMap((value) => [value, ...partsOf(value)])
    .filter(({ length }) => length >= SHORTEST_SECRET)
    .flatMap((value) => [value, Buffer.from(value).toString('base64'), encodeURIComponent(value)])
    .sort((a, b) => b.length - a.length)
    .reduce((rest, value) => rest.replaceAll(value, HIDDEN), text);
}

/** Most of a report is names and times, which need no closer look. */
const PLAIN = /^[a-zA-Z0-9.:/]{0,24}$|^[a-z0-9.-]{0,15}$/;

function safeText(text: string): string {
  if (PLAIN.test(text)) return text;
  const lines = withoutCredentials(stripVTControlCharacters(text)).replaceAll('\t', '  ').split(/\r?\n/);
  return lines.map(printable).join('\n');
}

/** A report in which no text holds a credential, or anything but a line break that could steer a terminal. */
export function safe<Report>(report: Report): Report {
  if (typeof report === 'string') return safeText(report) as Report;
  if (Array.isArray(report)) return report.map(safe) as Report;
  if (!isJsonObject(report)) return report;
  return Object.fromEntries(Object.entries(report).map(([key, value]) => [safeText(key), safe(value)])) as Report;
}
