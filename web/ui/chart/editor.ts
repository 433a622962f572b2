// The form beside an enlarged chart: titles, axis limits, series, and the size of the file.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { numberField, type Option, onValue, picker } from "../widgets";
import { type Adjustments, INSET, limitFault, UNADJUSTED } from "./adjustments";
import { FORMATS, type Format } from "./picture";
import { keyOf, type Plot } from "./plot";

export type Editing = {
  plot: Plot;
  /** The title that the figure has unless the user gives one. */
  title: string;
  adjustments: Adjustments;
  adjust(adjustments: Adjustments): void;
  format: Format;
  setFormat(format: Format): void;
};

/** Browsers make no canvas much larger. */
const PIXELS = [200, 8000] as const;

function textField(label: string, name: string, value: string, take: (text: string) => void) {
  return html`<label class="field whole"><span>${label}</span><input aria-label=${name} .value=${live(value)} @input=${onValue(take)}></label>`;
}

export function toggled(adjustments: Adjustments, name: string): Adjustments {
  const { hidden } = adjustments;
  return { ...adjustments, hidden: hidden.includes(name) ? hidden.filter((each) => each !== name) : [...hidden, name] };
}

function axisFields({ plot, adjustments, adjust }: Editing, key: "x" | "y", name: string) {
  const [axis, own] = [plot[key], adjustments[key]];
  const factor = axis.percent ? 100 : 1;
  const typed = (value: number | undefined, digits: number) =>
    value === undefined ? "" : String(Number((factor * value).toPrecision(digits)));
  const limit = (end: "min" | "max", label: string) => {
    const commit = ({ target }: Event) => {
      const input = target as HTMLInputElement;
      const { [end]: _, ...others } = own;
      const next = input.value === "" ? others : { ...others, [end]: input.valueAsNumber / factor };
      input.setCustomValidity(limitFault({ ...axis, ...next }));
      if (input.reportValidity()) adjust({ ...adjustments, [key]: next });
    };
    return html`<label class="field"><span>${label}${axis.percent ? " (%)" : ""}</span><input type="number" step="any"
      aria-label="${name} ${label.toLowerCase()}${axis.percent ? " (%)" : ""}" placeholder=${typed(axis[end], 3)} .value=${typed(own[end], 12)} @change=${commit}></label>`;
  };
  const retitle = (title: string) => adjust({ ...adjustments, [key]: { ...own, title } });
  return html`${textField(name, `${name} title`, own.title ?? axis.title, retitle)}
    ${axis.bare ? nothing : [limit("min", "From"), limit("max", "To")]}`;
}

function sizeFields({ format, setFormat }: Editing) {
  const formats = Object.entries(FORMATS);
  const chosen = formats.find(([, { layoutWidth }]) => layoutWidth === format.layoutWidth)?.[0] ?? "";
  const options = formats.map(([name]): Option => [name, name]);
  const pixels = (key: "width" | "height", label: string) =>
    numberField({ label, value: format[key], range: PIXELS, whole: true }, (value) =>
      setFormat({ ...format, [key]: value }),
    );
  return html`<label class="field whole"><span>Size for</span>
      ${picker("Size for", options, chosen, (name) => setFormat(FORMATS[name as keyof typeof FORMATS]))}</label>
    ${pixels("width", "Width (pixels)")}${pixels("height", "Height (pixels)")}`;
}

export function editor(editing: Editing) {
  const { plot, adjustments, adjust } = editing;
  const tick = (name: string) =>
    html`<label class="tick whole"><input type="checkbox" .checked=${live(!adjustments.hidden.includes(name))} @change=${() => adjust(toggled(adjustments, name))}>${name}</label>`;
  const parts = [...keyOf(plot).map(({ name }) => name), plot.inset && INSET, plot.axisTable?.title].filter(
    (name) => name !== undefined,
  );
  return html`
    ${textField("Title", "Title", adjustments.title ?? editing.title, (title) => adjust({ ...adjustments, title }))}
    ${axisFields(editing, "x", "Horizontal axis")} ${axisFields(editing, "y", "Vertical axis")}
    ${parts.length > 1 ? parts.map(tick) : nothing}
    <button class="link whole" ?hidden=${adjustments === UNADJUSTED} @click=${() => adjust(UNADJUSTED)}>Undo these changes</button>
    ${sizeFields(editing)}`;
}
