import { html } from "lit";
import { percent } from "../../../words/numbers";
import { curveAt } from "../figures";
import type { Lesson } from "../lesson";

const [STOP, AGE] = [3, 2];
const stopped = (times: number[]) => times.map((time) => Math.min(time, STOP));

export const censoring: Lesson = {
  id: "censoring",
  title: "What censoring does",
  text: html`
    <p>Tests end before everything has failed, and patients outlive their trials. Of such a unit you know only that it lasted <i>at least</i> so long. Its time is <b>censored</b>.</p>
    <p>That is still knowledge. A failure tells the model “one failed at this age”, and a censored time tells it “one got this far”. Used so, censoring costs precision, above all at the ages that nobody watched, but does not push the answer either way, so long as the reason for stopping has nothing to do with a unit’s health.</p>
    <p>Two shortcuts do push it: deleting the units that are still running, and counting them as failures. Sixty appliances were really run until all had failed, so we can pretend that the test stopped at 3 thousand cycles, and check each method against the truth.</p>`,
  start: { example: "appliances", panels: ["survival", "hazard"], interval: "wald", options: { axis: "linear" } },
  dials: [
    {
      label: "The test",
      options: [
        ["Runs to the end", { data: (time) => ({ time }) }],
        [
          "Stops; the rest are censored",
          { data: (all) => ({ time: stopped(all), status: all.map((time) => Number(time <= STOP)) }) },
        ],
        ["Stops; the rest are deleted", { data: (all) => ({ time: all.filter((time) => time <= STOP) }) }],
        ["Stops; the rest count as failed", { data: (all) => ({ time: stopped(all) }) }],
      ],
    },
  ],
  reading({ posterior }) {
    const running = (age: number) => percent(curveAt(posterior, "survival", age));
    return `The model has ${running(AGE)} of appliances still running at ${AGE} thousand cycles, and ${running(2.8)} at 2.8.`;
  },
  question: {
    text: "The test stops at 3 thousand cycles, and you delete the units that are still running. What happens to the estimated share that lasts 2 thousand?",
    choices: ["It goes up", "It stays about the same", "It goes down"],
    right: 2,
    dials: [2],
    explain: ({ posterior }) =>
      `It drops to ${percent(curveAt(posterior, "survival", AGE))}. The deleted units were the best ones, so the product looks worse at every age, even before the test stopped. Choose “censored” above, and the estimate comes back.`,
  },
};
