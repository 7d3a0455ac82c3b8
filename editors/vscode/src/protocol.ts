// The server's own messages, and those between the extension and its webview. See docs/editors.md.

export type Question =
  | { view: 'overview' }
  | { view: 'word'; word: string; show?: string }
  | { view: 'words'; maxLength: number }
  | { view: 'compare'; other: string; explain: boolean }
  | { view: 'saved'; explain: boolean }
  | { view: 'picture'; format: 'svg' | 'dot' };

/** With an `index`, the text names the nonterminal or state that has that entry in `targets`. */
export interface Part {
  text: string;
  index?: number;
}

export interface Cell {
  parts: Part[];
  conflict?: boolean;
}

export type Block =
  | { kind: 'heading' | 'text' | 'code'; text: string }
  | { kind: 'table'; header: Cell[]; rows: Cell[][] }
  | { kind: 'picture'; format: 'svg' | 'dot'; content: string };

interface Position {
  line: number;
  character: number;
}

export interface Target {
  start: Position;
  end: Position;
}

export interface View {
  version: number;
  blocks: Block[];
  targets: Record<string, Target>;
  /** What `show` may be for a word of this file. */
  wordViews: { name: string; title: string }[];
}

export interface Status {
  uri: string;
  version: number;
  verdict: string | null;
  assumptions: string[];
}

export type ToWebview = { part: 'overview' | 'word'; view: View };

export type FromWebview =
  { kind: 'ready' } | { kind: 'word'; word: string; show?: string } | { kind: 'reveal'; target: Target };
