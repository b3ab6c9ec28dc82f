// The form in which data crosses to and from the WebAssembly. `src/wire.rs` describes it.

export const TAG_BITS = 3;
export const TAG_MASK = 7;

export const STRING = 1;
export const BIGINT = 2;
export const SMALL_INTEGER = 3;
export const KNOWN_KEY = 5;
export const REFUSAL = 6;

export const UNDEFINED = 0;
export const NULL = 8;
export const FALSE = 16;
export const TRUE = 24;
export const NUMBER = 32;
export const ARRAY = 40;
export const OBJECT = 48;
export const END = 56;
export const TEXT_INPUT = 64;
export const BYTES_INPUT = 72;
