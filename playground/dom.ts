type Child = Node | string | undefined | false;

/** Strings become text nodes, so nothing that a user pastes is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child !== undefined && child !== false));
  return node;
}

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const node = document.getElementById(id);
  if (!(node instanceof kind)) throw new Error(`the page has no ${kind.name} with the id ${id}`);
  return node;
}

export const quiet = (text: string): HTMLElement => element("p", { className: "quiet" }, text);

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Replaces a container's content, and keeps the keyboard at the same place among its buttons. */
export function refill(container: HTMLElement, ...children: Node[]): void {
  const buttons = () => [...container.querySelectorAll("button")];
  const place = buttons().indexOf(document.activeElement as HTMLButtonElement);
  container.replaceChildren(...children);
  if (place >= 0) buttons()[place]?.focus();
}
