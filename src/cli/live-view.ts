import { stripVTControlCharacters } from 'node:util';

/** Output that goes on: redrawn in place on a terminal, and added to elsewhere. */
export class LiveView {
  private drawn = '';
  private rows = 0;

  constructor(readonly stream: NodeJS.WriteStream) {}

  get canRedraw(): boolean {
    return this.stream.isTTY === true && process.env.TERM !== 'dumb';
  }

  /** What has scrolled off the top cannot be drawn over, so the text is cut to the terminal's height. */
  redraw(text: string): void {
    const [height, width] = [(this.stream.rows || 24) - 1, this.stream.columns || 80];
    const rowsOf = (lines: readonly string[]): number =>
      lines.reduce((sum, line) => sum + Math.max(1, Math.ceil(stripVTControlCharacters(line).length / width)), 0);
    const all = text.trimEnd().split('\n');
    let shown = all;
    for (let kept = Math.min(all.length, height) - 1; kept >= 0 && rowsOf(shown) > height; kept--) {
      shown = [...all.slice(0, kept), `… and ${all.length - kept} more lines`];
    }
    const next = `${shown.join('\n')}\n`;
    if (next !== this.drawn) this.stream.write(this.erasure + next);
    [this.drawn, this.rows] = [next, rowsOf(shown)];
  }

  /** It is false once the reader has gone. */
  append(text: string): Promise<boolean> {
    return new Promise((done) => (text === '' ? done(true) : this.stream.write(text, (error) => done(!error))));
  }

  clear(): void {
    if (this.rows > 0) this.stream.write(this.erasure);
    [this.drawn, this.rows] = ['', 0];
  }

  private get erasure(): string {
    return this.rows > 0 ? `\r\x1b[${this.rows}A\x1b[J` : '';
  }
}
