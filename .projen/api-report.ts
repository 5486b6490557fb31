// Writes one report of the main entry and of each subpath that is named, so that a break shows in review.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';

const ROOT = resolve(__dirname, '..');
const SILENT = { default: { logLevel: ExtractorLogLevel.None } };

function report(entry: string, scratch: string): boolean {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { strict: true, target: 'ES2022', module: 'Node16', skipLibCheck: true, types: [] },
          files: [entry],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: 'public',
        reportFolder: join(ROOT, 'test', 'api'),
        reportTempFolder: scratch,
        // A type that is not exported still decides what compiles.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: SILENT, tsdocMessageReporting: SILENT },
    },
  });
  return Extractor.invoke(config, { localBuild: true }).succeeded;
}

// The entries share most of their types, so they are reported together, each subpath as a namespace.
const scratch = mkdtempSync(join(ROOT, 'lib', 'api-report-'));
try {
  const subpaths = process.argv.slice(2).map((name) => `import * as ${name} from '../${name}';\nexport { ${name} };`);
  const entry = join(scratch, 'index.d.ts');
  writeFileSync(entry, ["export * from '../index';", ...subpaths].join('\n'));
  if (!report(entry, scratch)) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
