// HTML and XML in which every inserted value is text, unless it is itself the result of `markup`.
import { plain } from './text.js';

export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === undefined || content === false) return '';
  if (typeof content === 'object') return content.map(sourceOf).join('');
  // XML has no way to hold a lone surrogate or these two non-characters.
  return plain(String(content)).replace(/[&<>"'\uFFFE\uFFFF\p{Cs}]/gu, (character) => ENTITIES[character] ?? '\uFFFD');
}

/** A template tag. Attribute values have to stand in quotes. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + sourceOf(contents[index])).join(''));
}
