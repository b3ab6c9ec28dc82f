import js from "@eslint/js";

// tsc knows the functions that tree-sitter gives a grammar, and finds any name that is not defined.
export default [js.configs.recommended, { rules: { "no-undef": "off" } }];
