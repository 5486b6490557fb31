// Writes a report for the main entry and for each subpath that is named, so that a break shows in review.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';

const ROOT = resolve(__dirname, '..');
const SILENT = { default: { logLevel: ExtractorLogLevel.None } };

function report(name: string, folder: string, scratch: string): boolean {
  const entry = join(ROOT, folder, 'index.d.ts');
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
        reportFileName: name,
        reportFolder: join(ROOT, 'test', 'api'),
        reportTempFolder: scratch,
        // A type that is not exported still decides what compiles. The main entry's report has those of the subpaths.
        includeForgottenExports: folder === 'lib',
      },
      messages: { extractorMessageReporting: SILENT, tsdocMessageReporting: SILENT },
    },
  });
  return Extractor.invoke(config, { localBuild: true }).succeeded;
}

const scratch = mkdtempSync(join(tmpdir(), 'api-report-'));
try {
  const subpaths = process.argv.slice(2).map((name) => report(name, `lib/${name}`, scratch));
  if (![report('main', 'lib', scratch), ...subpaths].every(Boolean)) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
