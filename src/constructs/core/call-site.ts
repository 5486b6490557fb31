import { dirname, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Place } from '../../manifests/located';

const PACKAGE_CODE = dirname(dirname(__dirname)) + sep;
const FRAME = /^\s*at (?:async )?(?:.*? \()?(.+):(\d+):\d+\)?$/;
const FRAMES_KEPT = 16;

function placeOfFrame(frame: string): Place | undefined {
  const match = FRAME.exec(frame);
  if (match === null) return undefined;
  const file = match[1].startsWith('file://') ? fileURLToPath(match[1]) : match[1];
  if (file.startsWith(PACKAGE_CODE) || file.startsWith('node:') || file.includes(`${sep}node_modules${sep}`)) {
    return undefined;
  }
  return { file: relative(process.cwd(), file), line: Number(match[2]) };
}

/** The program's entry file, for objects whose line is not known. */
export function programPlace(): Place {
  return { file: relative(process.cwd(), process.argv[1] ?? 'program'), line: 1 };
}

/** The line of the user's program that is running. The stack is turned into text only if somebody asks. */
export class CallSite {
  private readonly trace: Error;

  constructor() {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = FRAMES_KEPT;
    this.trace = new Error();
    Error.stackTraceLimit = limit;
  }

  get place(): Place {
    for (const frame of this.trace.stack?.split('\n') ?? []) {
      const place = placeOfFrame(frame);
      if (place !== undefined) return place;
    }
    return programPlace();
  }
}
