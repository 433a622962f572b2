import { html, LitElement, nothing, type PropertyValues, svg } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Posterior } from "../../engine/types";
import { decimals, figure } from "../../words/numbers";
import { define } from "../define";

const [WIDTH, HEIGHT, LEFT, BOTTOM] = [400, 300, 48, 42];
const SHAPES = { least: 0.4, most: 6, ticks: [0.5, 1, 2, 4] };
const POWERS = { least: 0.08, most: 4, ticks: [0.1, 0.3, 1, 3] };
const CLOUD_POINTS = 900;
const TRAIL = 25;
const MOST_STEPS = 1000;
const STEP_MS = 120;

const along = (value: number, { least, most }: typeof SHAPES) => Math.log(value / least) / Math.log(most / least);
const across = (shape: number) => LEFT + (WIDTH - LEFT) * along(shape, SHAPES);
const down = (power: number) => (HEIGHT - BOTTOM) * (1 - along(power, POWERS));

/** One draw of the first chain, or beyond its end of the others. */
function visit({ draws, derivedDraws }: Posterior, k: number) {
  const [shape = 1, power = 1] = [draws.shape?.[k], draws.power?.[k]];
  return { shape, power, x: across(shape), y: down(power), bathtub: derivedDraws.logMinimum[k] !== Infinity };
}

const dots = (visits: { x: number; y: number }[]) =>
  visits.map(({ x, y }) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join("");

function backdrop(posterior: Posterior) {
  const total = posterior.derivedDraws.logMinimum.length;
  const cloud = Array.from({ length: CLOUD_POINTS }, (_, k) =>
    visit(posterior, Math.floor((k * total) / CLOUD_POINTS)),
  );
  const floor = HEIGHT - BOTTOM;
  // A bathtub needs shape > 1 and shape · power < 1, which on these axes is a straight-edged region.
  const region = `M${across(1)} ${floor}V${down(1)}L${WIDTH} ${down(1 / SHAPES.most)}V${floor}Z`;
  return svg`<path class="region" d=${region}></path><path class="cloud" d=${dots(cloud)}></path>
    <path class="axes" d="M${LEFT} 0V${floor}H${WIDTH}"></path>
    <text class="name" x=${across(1.5)} y=${floor - 10}>bathtubs</text>
    ${SHAPES.ticks.map((tick) => svg`<text x=${across(tick)} y=${floor + 17}>${tick}</text>`)}
    ${POWERS.ticks.map((tick) => svg`<text x=${LEFT - 14} y=${down(tick) + 4}>${tick}</text>`)}
    <text x=${(LEFT + WIDTH) / 2} y=${HEIGHT - 5}>shape</text><text transform="translate(12 ${floor / 2}) rotate(-90)">power</text>`;
}

/** Replays the first chain of a posterior, one step at a time. It moves only when asked to. */
class WalkElement extends LitElement {
  static override properties = { posterior: { attribute: false }, steps: { state: true }, timer: { state: true } };

  declare posterior?: Posterior;
  declare timer?: number;
  steps = 1;

  override createRenderRoot() {
    return this;
  }

  override willUpdate(changed: PropertyValues<this>) {
    if (changed.has("posterior")) this.steps = 1;
    if (changed.has("posterior") || this.steps === MOST_STEPS) this.#pause();
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#pause();
  }

  override render() {
    const { posterior, steps, timer } = this;
    const visits = posterior ? Array.from({ length: steps }, (_, k) => visit(posterior, k)) : [];
    const [now, before] = [visits.at(-1), visits.at(-2)];
    const stayed = now?.shape === before?.shape && now?.power === before?.power;
    const move = !before ? "starts at" : stayed ? "stays at" : "moves to";
    const bathtubs = visits.filter(({ bathtub }) => bathtub).length;
    const trail = visits.slice(-TRAIL);
    const button = (label: string, act: () => void) =>
      html`<button ?disabled=${!posterior} @click=${act}>${label}</button>`;
    const row = ({ shape, power, bathtub }: (typeof visits)[number], k: number) =>
      html`<tr><th scope="row">${steps - trail.length + k + 1}</th><td>${figure(shape)}</td><td>${figure(power)}</td><td>${bathtub ? "yes" : "no"}</td></tr>`;
    return html`<section class="box walk" aria-label="The chain">
      <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="The chain’s path over the posterior of shape and power, which is a narrow ridge lying mostly among the bathtubs.">
        ${guard([posterior], () => posterior && backdrop(posterior))}
        <path class="visited" d=${dots(visits)}></path>
        <polyline class="trail" points=${trail.map(({ x, y }) => `${x},${y}`).join(" ")}></polyline>
        ${now ? svg`<circle cx=${now.x} cy=${now.y} r="5"></circle>` : nothing}
      </svg>
      <div>
        <h2>Walk the posterior</h2>
        <p class="aside">Grey dots are the posterior, blue dots the places visited, and the ring is where the chain is now.</p>
        <div class="options">
          ${button("One step", () => this.#advance(1))} ${button("100 steps", () => this.#advance(100))}
          ${button(timer ? "Pause" : "Play", () => (timer ? this.#pause() : this.#play()))}
          ${button("Start again", () => this.#advance(1 - steps))}
        </div>
        <div class="tally" aria-live=${timer ? "off" : "polite"}>
          ${
            now
              ? html`<p>Step ${decimals(steps, 0)}: the chain ${move} shape ${figure(now.shape)}, power ${figure(now.power)}. That is ${now.bathtub ? "a" : "not a"} bathtub.</p>
                <p class="reading">Bathtubs so far: ${bathtubs} of ${decimals(steps, 0)}, or ${Math.round((100 * bathtubs) / steps)}%.</p>`
              : nothing
          }
        </div>
        <details><summary>The latest steps as a table</summary><table>
          <thead><tr>${["Step", "shape", "power", "Bathtub"].map((head) => html`<th scope="col">${head}</th>`)}</tr></thead>
          <tbody>${trail.map(row)}</tbody>
        </table></details>
      </div>
    </section>`;
  }

  #advance(by: number) {
    this.steps = Math.min(this.steps + by, MOST_STEPS);
  }

  #play() {
    this.timer = window.setInterval(() => this.#advance(1), STEP_MS);
  }

  #pause() {
    clearInterval(this.timer);
    this.timer = undefined;
  }
}

define("learn-walk", WalkElement);
