import { createRequire } from 'node:module';

/**
 * Lends out copies of a CommonJS library that keeps the state of its decoder in the module. Two streams may be open at
 * once, and one that has failed must not spoil the next, so each borrower gets a copy of its own.
 */
export class Copies<Library> {
  private readonly idle: Library[] = [];

  constructor(private readonly name: string) {}

  borrow(): Library {
    return this.idle.pop() ?? this.load();
  }

  /** Only for a copy that is as good as new. */
  giveBack(copy: Library): void {
    this.idle.push(copy);
  }

  private load(): Library {
    const require = createRequire(import.meta.url);
    const copy = require(this.name) as Library;
    Reflect.deleteProperty(require.cache, require.resolve(this.name));
    return copy;
  }
}
