// The options and results of a workspace.

import type { Diagnostic, Location, Options, Range, TextEdit } from "./types.js";

export interface WorkspaceOptions extends Omit<Options, "file"> {
  /** The folders that are searched for references and symbols, through the loader's `list`. */
  folders?: readonly string[] | undefined;
  /** The file of a JSON Schema for each pattern of files, such as `"services/*.sdcl"`. */
  schemas?: Readonly<Record<string, string>> | undefined;
}

export interface FileEdit {
  file: string;
  edits: TextEdit[];
}

export interface Action {
  title: string;
  kind: "quick-fix" | "fix-all" | "inline" | "extract" | "rewrite";
  edits: TextEdit[];
  /** What a quick fix repairs. */
  diagnostic?: Diagnostic;
}

export interface Completions {
  /** The best come first. The editor narrows them as the user types. */
  items: Completion[];
  /** Whether some were left out, so that the editor must ask again after the next key. */
  isIncomplete: boolean;
}

export interface Completion {
  label: string;
  kind: "section" | "key" | "value" | "keyword" | "variable" | "file" | "folder";
  /** What it replaces. */
  range: Range;
  /** What goes before the cursor. Further lines are to be indented like the cursor's. */
  text: string;
  /** What goes after the cursor, such as a closing bracket. */
  closer: string;
  detail?: string;
  documentation?: string;
  annotations: Annotations;
  /** Whether the schema has values or keys to offer next, so that the editor should ask again. */
  opensCompletions: boolean;
}

/** What a schema says of a key or a value. All is empty if there is no schema. */
export interface Annotations {
  /** For an editor that can show it in place of the plain description. */
  markdownDescription?: string;
  /** The names of its JSON types, such as `integer`. */
  types: string[];
  /** The start of its default, on one line. */
  default?: string;
  isDeprecated: boolean;
  deprecationMessage?: string;
}

export interface Definition {
  /** The name at the cursor. */
  range: Range;
  target: Location;
}

export interface Occurrence extends Location {
  /** Whether it is the key's entry, and not a part of a path. */
  isDefinition: boolean;
}

export interface Hover {
  range: Range;
  /** The key and the start of its final value, in SDCL syntax. */
  value?: string;
  /** Where the value comes from, and what it overrides. */
  hops: Hop[];
  comment?: string;
  /** What the schema says. */
  description?: string;
  annotations: Annotations;
}

export interface Hop extends Location {
  kind: "reference" | "merge" | "insertion" | "overridden" | "written" | "variable";
}

export interface RenameTarget {
  range: Range;
  /** The key, without quotes or escapes. */
  key: string;
}

export interface Token {
  kind: "key" | "string" | "number" | "keyword" | "comment" | "path" | "variable" | "file";
  range: Range;
}

export interface Fold {
  kind: "comment" | "value";
  /** It ends before the closing bracket, which stays visible. */
  range: Range;
}

export interface InlayHint {
  kind: "value" | "override";
  label: string;
  offset: number;
}

export interface Link {
  range: Range;
  /** The file that it names. */
  target: string;
}

export type NodeKind =
  "broken" | "null" | "bool" | "integer" | "float" | "string" | "list" | "section" | "reference";

export interface DocumentSymbol {
  /** Its key, or its index in brackets. */
  name: string;
  kind: NodeKind;
  /** The start of a scalar or a reference. */
  detail?: string;
  range: Range;
  nameRange: Range;
  children: DocumentSymbol[];
}

export interface WorkspaceSymbol extends Location {
  /** Its path in its file. */
  path: string;
  kind: NodeKind;
}
