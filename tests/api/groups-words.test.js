import { expect, test } from "vitest";
import { pairInWords } from "../../web/words/groups";

const found = { by: "arm", level: 0.95, horizon: 10, summaries: [{}, {}], logRank: { p: 0.4 }, sameShape: null };
const none = {
  median: null,
  b10: null,
  restrictedMean: { estimate: 1, lower: -1, upper: 3 },
  empiricalRestrictedMean: null,
  turningPoints: {},
};
const lead = (group, from, to, gap, clear = false) => ({ group, from, to, gap, clear });
const headline = (leads, more) => pairInWords(found, { ...none, first: "0", second: "1", leads, ...more }, {}).headline;

test.each([
  [
    [lead("0", 1, 4, 0.1, true), lead("1", 4, 9, 0.2, true)],
    /^The survival curves cross at about 4.00: arm 0 does better before/,
  ],
  [
    [lead("0", 1, 4, 0.05), lead("1", 4, 9, 0.2, true)],
    /^The fitted .* arm 1 does better after that, while the earlier lead of arm 0 could be chance/,
  ],
  [[lead("0", 1, 2, 0.004), lead("1", 2, 9, 0.2, true)], /^Survival is better with arm 1 than with arm 0\.$/],
  [[lead("0", 1, 4, 0.05), lead("1", 4, 9, 0.05)], /^The data shows no clear difference.*could be chance/],
  [[], /^The data shows no clear difference between arm 0 and arm 1\.$/],
])("a crossing is claimed only as firmly as the leads allow: %#", (leads, sentence) => {
  expect(headline(leads)).toMatch(sentence);
});

test("a restricted mean that clearly differs is never called no difference", () => {
  const empiricalRestrictedMean = { estimate: -2, lower: -3.9, upper: -0.1 };
  expect(headline([lead("0", 1, 9, 0.1)], { empiricalRestrictedMean })).toMatch(
    /^On average, survival is better with arm 0/,
  );
});
