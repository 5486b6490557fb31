// Checks of single values, which end up in names, paths and addresses.
import type { GitOpsRepository } from './settings';
import { GIT_HOSTS } from '../../catalog/building-blocks';
import { refuse } from '../../constructs/core/authoring-error';
import { refuseMisspeltProps } from '../../constructs/core/misspelt-props';
import { didYouMean } from '../../manifests/near-miss';

export function checkName(what: string, name: string): void {
  if (typeof name === 'string' && /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/.test(name)) return;
  refuse(
    `'${name}' is not a valid name for ${what}.`,
    'Use at most 63 lower-case letters, digits and dashes, with no dash at either end.',
  );
}

export function checkOneOf(prop: string, value: string | undefined, allowed: readonly string[]): void {
  if (value === undefined || allowed.includes(value)) return;
  refuse(`'${prop}' cannot be '${value}'.`, didYouMean(String(value), allowed) ?? `Use one of: ${allowed.join(', ')}.`);
}

/** Whether Git takes this as the name of a branch or a tag. */
export function isRefName(name: string): boolean {
  return (
    typeof name === 'string' && !/^$|^[-/]|[\p{Cc} ~^:?*[\\]|\.\.|@\{|\/\/|(^|\/)\.|\.lock(\/|$)|[./]$/u.test(name)
  );
}

export function secondsOf(duration: string): number {
  const parts = /^(?:(\d{1,5})h)?(?:(\d{1,6})m)?(?:(\d{1,8})s)?$/.exec(duration)?.slice(1) ?? [];
  const seconds = parts.reduce((total, part = '0') => total * 60 + Number(part), 0);
  return seconds || refuse(`'${duration}' is not a time to soak for.`, "Write it like '90s', '30m' or '1h30m'.");
}

export function checkRepository(repository: Partial<GitOpsRepository>, required: readonly string[]): void {
  const given: { readonly [key: string]: unknown } = { ...repository };
  refuseMisspeltProps(given, ['server', 'owner', 'name', 'host', 'branch', 'secret']);
  const missing = required.filter((key) => !given[key]).map((key) => `'${key}'`);
  if (missing.length > 0) {
    refuse(`The repository has no ${missing.join(' and no ')}.`, "Give its 'server', its 'owner' and its 'name'.");
  }
  const notText = Object.keys(given).find((key) => given[key] !== undefined && typeof given[key] !== 'string');
  if (notText) {
    refuse(
      `'repository.${notText}' must be a string.`,
      'Give a Pulumi Output as a gitops_* param of the supply chain.',
    );
  }
  const { server, host, branch } = repository;
  // The address is not repeated, because it may hold a token.
  if (server !== undefined && !/^(https?:\/\/[^/@]+|ssh:\/\/[^/]+)(\/|$)/.test(server)) {
    refuse(
      "'repository.server' must start with https://, http:// or ssh://, and hold no password or token.",
      "Write it like 'https://github.com' or 'ssh://git@github.com', and name a Secret as 'secret'.",
    );
  }
  checkOneOf('repository.host', host, GIT_HOSTS);
  if (branch !== undefined && !isRefName(branch)) {
    refuse(`'${branch}' is not a valid name for a branch.`, 'Correct it.');
  }
}
