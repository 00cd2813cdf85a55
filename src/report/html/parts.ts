// Pieces that several sections of the page use.
import { type Content, type Markup, markup } from '../markup.js';

export function badge(verdict: string): Markup {
  return markup`<span class="badge ${verdict}">${verdict.replace('-', ' ')}</span>`;
}

/** A list of names and values. One without a value is left out. */
export function facts(pairs: Record<string, Content>): Markup {
  const given = Object.entries(pairs).filter(([, value]) => value !== undefined && value !== false && value !== '');
  return markup`<dl class="facts">${given.map(([name, value]) => markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}
