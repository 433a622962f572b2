import { html } from "lit";
import type { Posterior } from "../../../engine/types";
import { figure } from "../../../words/numbers";
import { ownEngine } from "../calculator";
import { chanceOf, repeated, turnOf } from "../figures";
import type { Lesson } from "../lesson";

const width = ({ turningPoints: { minimum } }: Posterior) => (minimum ? minimum.upper - minimum.lower : 0);

export const turningPoint: Lesson = {
  id: "turning-point",
  title: "The turning point, and why its interval is wide",
  text: html`
    <p>The <b>turning point</b> is the age at which the hazard stops falling and starts to rise, or the reverse. It tells a maker when running units in has stopped helping, and a doctor when the risk is highest.</p>
    <p>It is hard to pin down, for two reasons. A curve is flat where it turns, so the slightest tilt slides the lowest point a long way, as with a marble on a plate. And the curve may not turn at all: as it comes close to one that only falls or only rises, the turn runs off towards infinity or zero.</p>
    <p>So an honest answer has two parts: how probable a turn is, and where it lies <i>if</i> there is one. To see what more data would buy, count each of the 60 appliances several times. (That is for a thought experiment only: copies of real data are not new evidence.)</p>`,
  start: { example: "appliances", panels: ["hazard", "turning-point"] },
  dials: [
    { label: "Units tested", options: [1, 4, 16].map((copies) => [`${60 * copies}`, { data: repeated(copies) }]) },
  ],
  reading: ({ posterior }) =>
    `A bathtub is ${chanceOf("bathtub", posterior)} probable. Its lowest point, with a 95% interval, is at ${turnOf("minimum", posterior)} thousand cycles.`,
  question: {
    text: "Sixteen times the data makes the interval for an average a quarter as wide. What does it do to the interval for this turning point?",
    choices: ["It narrows less than that", "It narrows by about that much", "It narrows more than that"],
    right: 2,
    dials: [2],
    async explain({ data, posterior }) {
      const few = await (await ownEngine()).sample({
        data: { ...data, count: undefined },
        model: posterior.model,
        times: [],
      });
      return `It becomes ${figure(width(few) / width(posterior), 2)} times narrower: from ${turnOf("minimum", few)} to ${turnOf("minimum", posterior)}. With 60 units, curves that barely turn are still in the running, and they stretch the interval. More data rules them out, and only then does the usual square-root rule take over.`;
    },
  },
};
