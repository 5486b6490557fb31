import { printable } from '../manifests/printable';

const QUIET_START_MS = 500;
const INTERVAL_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** One line on a terminal that says what a long run is doing. Short runs and pipes get nothing. */
export class Progress {
  private due: number;
  private showing = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly now: () => number = Date.now,
  ) {
    this.due = now() + QUIET_START_MS;
  }

  /** Reports a step of many, which is skipped if the last was only a moment ago. */
  update(text: string): void {
    if (this.now() >= this.due) this.show(text);
  }

  /** Reports work that cannot report again until it ends, so it is shown at once if it may be long. */
  stage(text: string, mayBeLong: boolean): void {
    if (mayBeLong || this.showing) this.show(text);
  }

  clear(): void {
    if (this.showing) this.terminal.write(CLEAR_LINE);
    this.showing = false;
  }

  private show(text: string): void {
    if (!this.terminal.isTTY || process.env.TERM === 'dumb') return;
    this.terminal.write(CLEAR_LINE + `${printable(text)}…`.slice(0, (this.terminal.columns || 80) - 1));
    this.showing = true;
    this.due = this.now() + INTERVAL_MS;
  }
}
