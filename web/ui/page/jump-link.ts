// On a narrow page the controls follow the results, and a link at each end leads to the other.
import { html } from "lit";

export function jumpLink(label: string, selector: string) {
  const jump = ({ currentTarget }: Event) => {
    const target = ((currentTarget as Node).getRootNode() as ShadowRoot).querySelector<HTMLElement>(selector);
    if (!target) return;
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
    target.scrollIntoView();
  };
  return html`<button class="link jump" @click=${jump}>${label}</button>`;
}
