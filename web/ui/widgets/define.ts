/** A page may load the script twice, as when two snippets are pasted into it. */
export function define(name: string, element: CustomElementConstructor) {
  if (!customElements.get(name)) customElements.define(name, element);
}
