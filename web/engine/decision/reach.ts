/** Warnings that an answer reaches past its source: to ages that were never watched, or to units that never fail. */
import type * as Core from "#operations";
import type { Notice } from "../../types";
import { percentage, rounded } from "../../words/rounded";
import { listed } from "../posterior/wording";

const TOPICS: Record<Core.Extrapolation["topics"][number], string> = {
  bLife: "the B life",
  reliability: "survival at that age",
  restrictedMean: "the restricted mean",
  meanLife: "the mean life",
  usefulLife: "the end of the useful life",
  burnIn: "the burn-in",
  replacement: "the replacement policy",
  warranty: "the warranty",
  lifetime: "the later part of life",
  failures: "the count of failures",
  jointSurvival: "the joint survival",
};

export function extrapolationWarnings(found: Core.Extrapolation | null): Notice[] {
  if (!found) return [];
  const { watched, surviving, topics } = found;
  const warnings: Notice[] = [];
  if (topics.length > 0) {
    warnings.push({
      code: "beyond-data",
      message: `The data ends at age ${rounded(watched.last)}, which ${percentage(surviving)} outlive, and says nothing of later ages. For ${listed(topics.map((topic) => TOPICS[topic]))} the last rate is simply carried on: that is an assumption, and the interval does not allow for it. Ask about earlier ages, or choose a law that you trust there.`,
    });
  }
  if (watched.first > 0) {
    warnings.push({
      code: "late-entry",
      message: `No unit was watched before age ${rounded(watched.first)}, so these answers are for units that reach that age.`,
    });
  }
  return warnings;
}

export function neverFailWarnings(share: number, consequence: string): Notice[] {
  if (!(share > 1e-9)) return [];
  return [
    {
      code: "some-never-fail",
      message: `Under this model ${percentage(share)} of units never fail, so ${consequence}.`,
    },
  ];
}
