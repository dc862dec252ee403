/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/** Text from a datafile reaches the page only through `textContent`, so it is never markup. */

export function byId<Type extends Element = HTMLElement>(id: string): Type {
  return document.querySelector<Type>(`#${id}`)!;
}

/** A new element. Strings among its children are plain text. */
export function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** Shows a text, or hides its element if there is none. */
export function showText(id: string, text: string | undefined): void {
  Object.assign(byId(id), { textContent: text ?? "", hidden: !text });
}

/** To some significant digits, without trailing zeros. JSON has turned whatever was not finite into null. */
export function formatNumber(value: number | null, digits: number): string {
  if (value === null) return "NaN";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 10 ** Math.max(digits, 6)) ? rounded.toExponential() : `${rounded}`;
}

export function cssColor(packed: number): string {
  return `rgb(${packed & 255} ${(packed >> 8) & 255} ${(packed >> 16) & 255})`;
}
