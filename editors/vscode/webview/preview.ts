// The preview's page: the box for a word, that word's answer, and the file's sections.

import type { FromWebview, ToWebview, View } from '../src/protocol';
import { element, render } from './blocks';

/** What outlives the page when its tab is hidden. */
interface State {
  word: string;
  show?: string;
  folded: string[];
}

const host = acquireVsCodeApi<State>();
const state = host.getState() ?? { word: '', folded: [] };
const typed = document.getElementById('typed') as HTMLInputElement;
const show = document.getElementById('show') as HTMLSelectElement;
/** What each part shows now, so that an answer which changes nothing keeps its scroll positions. */
const shown = new Map<string, string>();

function send(message: FromWebview): void {
  host.postMessage(message);
}

function askAboutWord(): void {
  state.word = typed.value;
  host.setState(state);
  send({ kind: 'word', word: typed.value, show: show.value || undefined });
}

function offerWordViews(views: View['wordViews']): void {
  if (
    views.length === 0 ||
    views.map(({ name }) => name).join() === [...show.options].map(({ value }) => value).join()
  ) {
    return;
  }
  show.replaceChildren(...views.map(({ name, title }) => new Option(title, name, false, name === state.show)));
  show.hidden = views.length < 2;
  askAboutWord();
}

/** A heading opens a section that can be folded. */
function section(title: string): HTMLElement {
  const details = element('details', []);
  details.open = !state.folded.includes(title);
  details.addEventListener('toggle', () => {
    state.folded = state.folded.filter((other) => other !== title).concat(details.open ? [] : [title]);
    host.setState(state);
  });
  return details;
}

function fill(container: HTMLElement, view: View): void {
  const follow = (event: Event): void => {
    const target = view.targets[(event.target as Element).closest('[data-index]')?.getAttribute('data-index') ?? ''];
    if (target && (!(event instanceof KeyboardEvent) || event.key === 'Enter')) {
      send({ kind: 'reveal', target });
    }
  };
  container.onclick = container.onkeydown = follow;

  const content = JSON.stringify(view.blocks);
  if (shown.get(container.id) === content) {
    return;
  }
  shown.set(container.id, content);
  const page = document.createDocumentFragment();
  let parent: ParentNode = page;
  for (const block of view.blocks) {
    if (block.kind === 'heading') {
      parent = page.appendChild(section(block.text));
    }
    parent.append(render(block));
  }
  container.replaceChildren(page);
}

window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
  const container = document.getElementById(data.part);
  if (container) {
    offerWordViews(data.view.wordViews);
    fill(container, data.view);
  }
});
typed.value = state.word;
typed.addEventListener('input', askAboutWord);
show.addEventListener('change', () => {
  state.show = show.value;
  askAboutWord();
});
send({ kind: 'ready' });
