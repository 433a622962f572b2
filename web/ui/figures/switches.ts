// A figure's tick boxes, whose states travel in links as options.

import { html } from "lit";
import type { Scene } from "../scene";

export function optionSwitch({ state, choose }: Scene, option: string, label: string, byDefault: boolean) {
  const isOn = state.options[option] ? state.options[option] === "on" : byDefault;
  const toggle = () => choose(option, isOn ? "off" : "on");
  return {
    isOn,
    control: html`<label class="tick"><input type="checkbox" .checked=${isOn} @change=${toggle}>${label}</label>`,
  };
}
