// Turns the server's blocks into elements. Users' text is only ever set as text.

import type { Block, Cell, Part } from '../src/protocol';

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  children: (Node | string)[],
  className = '',
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  children.forEach((child) => made.append(child));
  made.className = className;
  return made;
}

export function render(block: Block): HTMLElement {
  switch (block.kind) {
    case 'heading':
      return element('summary', [block.text]);
    case 'text':
      return element(
        'p',
        block.text.split('`').map((part, at) => (at % 2 === 1 ? element('code', [part]) : part)),
      );
    case 'code':
      return element('pre', [block.text]);
    case 'table':
      return element('div', [table(block.header, block.rows)], 'wide');
    case 'picture':
      return block.format === 'svg' ? element('div', [svg(block.content)], 'wide') : element('pre', [block.content]);
    default:
      // A newer server may have more kinds.
      return element('div', []);
  }
}

function table(header: Cell[], rows: Cell[][]): HTMLElement {
  const row = (tag: 'th' | 'td', cells: Cell[]): HTMLElement =>
    element(
      'tr',
      cells.map((one) => cell(tag, one)),
    );
  return element('table', [
    element('thead', [row('th', header)]),
    element(
      'tbody',
      rows.map((one) => row('td', one)),
    ),
  ]);
}

function cell(tag: 'th' | 'td', { parts, conflict }: Cell): HTMLElement {
  const made = element(tag, parts.map(part), conflict ? 'conflict' : '');
  if (conflict) {
    made.title = 'Conflict';
  }
  return made;
}

function part({ text, index }: Part): HTMLElement | string {
  if (index === undefined) {
    return text;
  }
  const link = element('a', [text]);
  link.dataset.index = String(index);
  link.role = 'link';
  link.tabIndex = 0;
  return link;
}

/** The picture's own style sheet is dropped: the policy forbids it, and ours has the theme's colours. */
function svg(source: string): Element {
  const picture = new DOMParser().parseFromString(source.replace(/<style>[^<]*<\/style>/, ''), 'image/svg+xml');
  const root = document.importNode(picture.documentElement, true);
  // It shrinks to fit the panel as far as its text stays legible, and then scrolls.
  root.style.minWidth = `${String(Number(root.getAttribute('width')) * 0.7)}px`;
  return root;
}
