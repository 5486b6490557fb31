import { commitPolled } from './commit-polled';
import { fluxCa } from './flux-ca';
import { fluxSecret } from './flux-secret';
import { runText } from './run-text';
import { runTimeout } from './run-timeout';
import { secretExposed } from './secret-exposed';
import { staleArtifact } from './stale-artifact';
import { stepSecurity } from './step-security';

export const SOURCE_RULES = [
  staleArtifact,
  commitPolled,
  secretExposed,
  fluxSecret,
  fluxCa,
  runTimeout,
  runText,
  stepSecurity,
] as const;
