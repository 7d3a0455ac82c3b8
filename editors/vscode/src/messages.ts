// Text for notifications.

export function reason(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification turns `[label](target)` into a link, which can run a command. Users' text must not. */
export function inert(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
