import type { Listing } from '../src/files/file-judge.js';

/** Long output: collects text, and writes it no faster than the reader takes it. */
export class StandardOutput implements Listing {
  private text = '';
  private readerLeft = false;

  line(line: string): void {
    this.text += `${line}\n`;
  }

  async flush(more?: Buffer): Promise<boolean> {
    const output = !more ? this.text : this.text === '' ? more : Buffer.concat([Buffer.from(this.text), more]);
    this.text = '';
    this.readerLeft ||= await new Promise<boolean>((resolve) =>
      process.stdout.write(output, (error) => resolve(Boolean(error))),
    );
    return !this.readerLeft;
  }
}
