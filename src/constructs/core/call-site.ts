import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Place } from '../../manifests/located';

const PACKAGE_CODE = dirname(dirname(__dirname)) + sep;
/** The build, which joins the files of each folder, leaves this one apart. */
const TRIAL_CODE = join(dirname(__dirname), 'trials', 'trial.');
/** In a user's bundle, no path tells our code from theirs. */
export const IS_BUNDLED = !__dirname.endsWith(join('constructs', 'core'));
const FRAME = /^\s*at (?:async )?(?:.*? \()?(.+):(\d+):\d+\)?$/;
/** Enough to reach the user's call from the depths of a body, the catalog or a library. */
const FRAMES_KEPT = 200;

const pathOf = (file: string): string => (file.startsWith('file://') ? fileURLToPath(file) : file);
const isInstalled = (file: string): boolean => file.startsWith('node:') || file.includes(`${sep}node_modules${sep}`);

/** The frames of a stack that are outside this package, the innermost first. */
function outsideFrames({ stack = '' }: Error): Place[] {
  // Beyond a trial there is only the line that asked for the synth.
  return stack
    .split(TRIAL_CODE)[0]
    .split('\n')
    .flatMap((frame) => {
      const match = FRAME.exec(frame);
      return match === null || pathOf(match[1]).startsWith(PACKAGE_CODE)
        ? []
        : { file: pathOf(match[1]), line: Number(match[2]) };
    });
}

const nearby = ({ file, line }: Place): Place => ({ file: relative(process.cwd(), file), line });

/** The program's entry file, for objects whose line is not known. */
export function programPlace(): Place {
  return nearby({ file: process.argv[1] ?? 'program', line: 1 });
}

function withFrames<T>(limit: number, capture: () => T): T {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = limit;
  try {
    return capture();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The innermost frames outside the call of `callee`, with no source map applied, which makes them cheap. */
function framesAbove(callee: Function, limit: number): readonly NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  Error.prepareStackTrace = (_, frames) => frames;
  Error.stackTraceLimit = limit;
  try {
    Error.captureStackTrace(holder, callee);
    return Array.isArray(holder.stack) ? holder.stack : [];
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** For each class, its latest creation that stands in the program's own text. */
const latest = new WeakMap<Function, { readonly file: string; readonly position: number; readonly site: CallSite }>();

/** The line of the user's program that is running. The stack is turned into text only if somebody asks. */
export class CallSite {
  /** Where an instance of this class is being created. A stack takes a kilobyte or two, so a loop's objects share one. */
  static ofNew(created: Function): CallSite {
    const [caller] = framesAbove(created, 1);
    const [file, position] = [caller?.getFileName(), caller?.getPosition()];
    const known = latest.get(created);
    if (known && known.file === file && known.position === position) return known.site;
    const site = new CallSite();
    if (file && !isInstalled(file) && !pathOf(file).startsWith(PACKAGE_CODE)) {
      latest.set(created, { file, position, site });
    }
    return site;
  }

  private found?: Place;

  constructor(private readonly trace: Error = withFrames(FRAMES_KEPT, () => new Error())) {}

  /** The innermost line of the program itself, which may be its call into a library. */
  get place(): Place {
    const own = (this.found ??= outsideFrames(this.trace).find(({ file }) => !isInstalled(file)));
    return own === undefined ? programPlace() : nearby(own);
  }

  /** The same, but nothing if a library stands between that line and this package. */
  get directPlace(): Place | undefined {
    const [first] = outsideFrames(this.trace);
    return first === undefined || isInstalled(first.file) ? undefined : nearby(first);
  }
}

/** The file that calls into some folders of this package, unless that is one of ours too. It needs no source map. */
export function callingFile(folders: readonly string[] = ['constructs']): string | undefined {
  const files = framesAbove(callingFile, 30).map((frame) => pathOf(frame.getFileName() ?? ''));
  const isOutside = (each: string): boolean => folders.every((name) => !each.startsWith(PACKAGE_CODE + name + sep));
  const file = files.find((each) => each && isOutside(each));
  return file?.startsWith(PACKAGE_CODE) ? undefined : (file ?? '');
}
