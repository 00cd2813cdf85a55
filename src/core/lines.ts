/** Cuts a stream of octets into lines, which end with LF or CRLF. Each octet becomes one character. */
export class LineSplitter {
  private rest = '';
  private overlong = false;

  /** @param onLine is given at most `limit` characters. The rest of a longer line is dropped, and never kept. */
  constructor(
    private readonly limit: number,
    private readonly onLine: (line: string, overlong: boolean) => void,
  ) {}

  /** Whether a line has begun that has already passed the limit. */
  get overflowing(): boolean {
    return this.overlong;
  }

  push(data: Buffer): void {
    const text = data.toString('latin1');
    let start = 0;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', (start = end + 1))) {
      this.keep(text.slice(start, end));
      this.emit();
    }
    this.keep(text.slice(start));
  }

  /** For a file, whose last line needs no ending. */
  finish(): void {
    if (this.rest !== '') this.emit();
  }

  private keep(piece: string): void {
    if (this.overlong) return;
    this.rest += piece;
    // One more is for the CR.
    if (this.rest.length <= this.limit + 1) return;
    this.overlong = true;
    this.rest = this.rest.slice(0, this.limit);
  }

  private emit(): void {
    const line = !this.overlong && this.rest.endsWith('\r') ? this.rest.slice(0, -1) : this.rest;
    const overlong = this.overlong || line.length > this.limit;
    this.rest = '';
    this.overlong = false;
    this.onLine(overlong ? line.slice(0, this.limit) : line, overlong);
  }
}
