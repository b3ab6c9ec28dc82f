// Builds the values of a reply.

import * as wire from "./wire.js";

// In CommonJS, each use of an import would call a getter.
const { TAG_BITS, TAG_MASK, STRING, BIGINT, SMALL_INTEGER, KNOWN_KEY } = wire;
const { NULL, FALSE, TRUE, NUMBER, ARRAY, OBJECT, END } = wire;

const double = new Float64Array(1);
const halves = new Uint32Array(double.buffer);

export function unpack(words: Uint32Array, text: string): unknown[] {
  return new Unpacker(words, text).items();
}

class Unpacker {
  private at = 0;
  private offset = 0;
  private readonly keys: string[] = [];
  /** For each key, whether every object inherits it, so that an assignment may not make it. */
  private readonly isInherited: boolean[] = [];

  constructor(
    private readonly words: Uint32Array,
    private readonly text: string,
  ) {}

  items(): unknown[] {
    const items = [];
    for (let word; (word = this.word()) !== END;) items.push(this.value(word));
    return items;
  }

  private word(): number {
    return this.words[this.at++] ?? END;
  }

  private string(word: number): string {
    return this.text.slice(this.offset, (this.offset += word >>> TAG_BITS));
  }

  private value(word: number): unknown {
    switch (word & TAG_MASK) {
      case STRING:
        return this.string(word);
      case SMALL_INTEGER:
        return word >> TAG_BITS;
      case BIGINT:
        return BigInt(this.string(word));
    }
    switch (word) {
      case OBJECT:
        return this.object();
      case ARRAY:
        return this.items();
      case NUMBER:
        halves[0] = this.word();
        halves[1] = this.word();
        return double[0];
      case TRUE:
        return true;
      case FALSE:
        return false;
      case NULL:
        return null;
      default:
        return undefined;
    }
  }

  private object(): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    for (let word; (word = this.word()) !== END;) {
      // Any other key is new.
      const isKnown = (word & TAG_MASK) === KNOWN_KEY;
      const number = isKnown ? word >>> TAG_BITS : this.addKey(this.string(word));
      const key = this.keys[number] ?? "";
      const value = this.value(this.word());
      if (value === undefined) continue;
      if (this.isInherited[number]) {
        const ordinary = { value, writable: true, enumerable: true, configurable: true };
        Object.defineProperty(object, key, ordinary);
      } else {
        object[key] = value;
      }
    }
    return object;
  }

  private addKey(key: string): number {
    this.isInherited.push(key in Object.prototype);
    return this.keys.push(key) - 1;
  }
}
