import { html, LitElement } from "lit";
import { findExample } from "../../examples";
import { define } from "../define";
import { type Calculator, type Result, type Setup, setUp } from "./calculator";

export type Row = [quantity: string, printed: string, ours: (result: Result) => string | Promise<string>];
/** One of a paper's examples. `why` says where and why the figures differ. */
export type Redone = { title: string; setup: Setup; rows: Row[]; why: string };
export type Paper = { id: string; title: string; citation: string; about: string; examples: Redone[] };

/** A paper's printed figures beside ours, which are filled in when the calculator next to them has answered. */
class RedoneElement extends LitElement {
  declare example: Redone;
  #ours: string[] = [];

  override createRenderRoot() {
    return this;
  }

  override firstUpdated() {
    const { setup } = this.example;
    const { unit, text = "" } = findExample(setup.example ?? null) ?? {};
    const calculator = this.querySelector("hazard-scope") as Calculator;
    void setUp(calculator, { panels: ["hazard"], lock: ["all"], interval: "wald", unit, ...setup }, text);
  }

  override render() {
    const { title, rows, why } = this.example;
    const row = ([quantity, printed]: Row, k: number) =>
      html`<tr><th scope="row">${quantity}</th><td>${printed}</td><td class="ours">${this.#ours[k] ?? "…"}</td></tr>`;
    return html`<h2>${title}</h2>
      <div class="redone">
        <div class="box">
          <table>
            <thead><tr><th scope="col">Quantity</th><th scope="col">Printed</th><th scope="col">Ours, live</th></tr></thead>
            <tbody>${rows.map(row)}</tbody>
          </table>
          <p>${why}</p>
        </div>
        <hazard-scope loading="eager" @result=${this.#fill}></hazard-scope>
      </div>`;
  }

  async #fill({ detail }: CustomEvent<Result>) {
    for (const [k, [, , ours]] of this.example.rows.entries()) {
      if (!this.isConnected) return;
      this.#ours[k] = await Promise.resolve(ours(detail)).catch((error: Error) => error.message);
      this.requestUpdate();
    }
  }
}

define("learn-redone", RedoneElement);
