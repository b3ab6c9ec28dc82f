// Packs the arguments of a call.

import { Input, isBytes, typeName } from "./input.js";
import type { WriteOptions } from "./types.js";
import * as wire from "./wire.js";

export interface Message {
  words: Uint32Array;
  text: string;
  inputs: Input["content"][];
}

// The library refuses far less, and says so. This only keeps the stack short.
const MAX_DEPTH = 256;
const MAX_PAYLOAD = 2 ** (32 - wire.TAG_BITS) - 1;
// The library's defaults.
const MAX_ADDED_VALUES = 10_000_000;
const MAX_ADDED_TEXT = 256 << 20;

const double = new Float64Array(1);
const halves = new Uint32Array(double.buffer);

/** The limits leave room for all that a text of `textSize` characters can spell. */
export function pack(args: readonly unknown[], limits?: WriteOptions, textSize = 0): Message {
  const limit = (given: unknown, usual: number) => (typeof given === "number" ? given : usual);
  const packer = new Packer(
    limit(limits?.maxAddedValues, MAX_ADDED_VALUES) + textSize,
    limit(limits?.maxAddedText, MAX_ADDED_TEXT) + textSize,
  );
  args.every((argument) => packer.argument(argument));
  return packer.finish();
}

/** A method returns false once a refusal has ended the message. Rust then knows its path. */
class Packer {
  #words = new Uint32Array(16);
  #length = 0;
  readonly #strings: string[] = [];
  readonly #inputs: Message["inputs"] = [];
  /** The objects that hold the one that is being packed. */
  readonly #around: object[] = [];
  // An object may stand in many places, so a few can make a value that no memory holds.
  #valuesLeft = Infinity;
  #textLeft = Infinity;

  constructor(
    private readonly maxValues: number,
    private readonly maxText: number,
  ) {}

  argument(value: unknown): boolean {
    if (value instanceof Input) {
      this.#inputs.push(value.content);
      return this.#word(typeof value.content === "string" ? wire.TEXT_INPUT : wire.BYTES_INPUT);
    }
    // A lone string can stand only once, and low limits must leave room for the options that set them.
    this.#valuesLeft = Math.max(this.maxValues, 100);
    this.#textLeft = typeof value === "string" ? Infinity : Math.max(this.maxText, 10_000);
    return this.#value(value);
  }

  finish(): Message {
    const words = this.#words.subarray(0, this.#length);
    return { words, text: this.#strings.join(""), inputs: this.#inputs };
  }

  #value(value: unknown): boolean {
    if (--this.#valuesLeft < 0) return this.#refuse("the data exceeds the limit `maxAddedValues`");
    switch (typeof value) {
      case "string":
        return this.#text(value);
      case "number":
        double[0] = value;
        this.#word(wire.NUMBER);
        this.#word(halves[0] ?? 0);
        return this.#word(halves[1] ?? 0);
      case "bigint":
        return this.#string(wire.BIGINT, value.toString());
      case "boolean":
        return this.#word(value ? wire.TRUE : wire.FALSE);
      case "undefined":
        return this.#word(wire.UNDEFINED);
      case "object":
        return value === null ? this.#word(wire.NULL) : this.#object(value);
      default:
        return this.#refuse(`SDCL has no value for a ${typeof value}`);
    }
  }

  #object(object: object): boolean {
    if (this.#around.includes(object)) return this.#refuse("it contains itself");
    if (this.#around.length === MAX_DEPTH) return this.#refuse("it is nested too deeply");
    this.#around.push(object);
    const isWhole = this.#contents(object);
    this.#around.pop();
    return isWhole;
  }

  #contents(object: object): boolean {
    if (Array.isArray(object)) {
      this.#word(wire.ARRAY);
      for (const item of object) if (!this.#value(item)) return false;
      return this.#word(wire.END);
    }
    const type = typeName(object);
    if (type === "Date" && Number.isNaN(Number(object))) return this.#refuse("the date is invalid");
    if ("toJSON" in object && typeof object.toJSON === "function" && !isBytes(object)) {
      const standIn = (object as { toJSON(): unknown }).toJSON();
      if (standIn !== object) return this.#value(standIn);
    }
    if (type === "Object") return this.#entries(Object.entries(object));
    if (type === "Map") return this.#entries(object as Map<unknown, unknown>);
    return this.#refuse(`SDCL has no value for the type \`${type}\``);
  }

  #entries(entries: Iterable<[unknown, unknown]>): boolean {
    this.#word(wire.OBJECT);
    for (const [key, value] of entries) {
      if (value === undefined) continue;
      if (typeof key !== "string") return this.#refuse("a key must be a string");
      if (!this.#text(key) || !this.#value(value)) return false;
    }
    return this.#word(wire.END);
  }

  #text(text: string): boolean {
    this.#textLeft -= text.length;
    if (this.#textLeft < 0) return this.#refuse("the data exceeds the limit `maxAddedText`");
    if (text.length > MAX_PAYLOAD) return this.#refuse("it is too large");
    if (!text.isWellFormed()) return this.#refuse("a lone surrogate is not valid Unicode");
    return this.#string(wire.STRING, text);
  }

  #refuse(why: string): boolean {
    return !this.#string(wire.REFUSAL, why);
  }

  #string(tag: number, text: string): true {
    this.#strings.push(text);
    return this.#word((text.length << wire.TAG_BITS) | tag);
  }

  #word(word: number): true {
    if (this.#length === this.#words.length) {
      const larger = new Uint32Array(2 * this.#length);
      larger.set(this.#words);
      this.#words = larger;
    }
    this.#words[this.#length++] = word;
    return true;
  }
}
