/** What limits a comparison of groups, in words. Each group's result carries its own warnings too. */

import { rounded } from "../rounded";
import type { Groups, GroupsRequest, Notice } from "../types";

/** The faults of one group's result that undermine its differences from the others. */
const UNDERMINING = new Map([
  ["not-converged", "the chains have not converged"],
  ["improper-posterior", "the posterior is improper"],
  ["misfit", "the model is at odds with the data"],
  ["few-failures", "there are few failures"],
]);

const quoted = (name: string) => `“${name}”`;

export function groupWarnings(found: Omit<Groups, "warnings">, { covariates = [], at = {} }: GroupsRequest): Notice[] {
  const { groups, failures, summaries, differences, logRank, horizon } = found;
  const warnings: Notice[] = failures.map(({ group, message }) => ({
    code: "group-not-fitted",
    message: `The group ${quoted(group)} could not be fitted. ${message}`,
  }));
  const warn = (code: string, names: string[], say: (names: string) => string) => {
    if (names.length > 0) warnings.push({ code, message: say(names.map(quoted).join(", ")) });
  };
  const having = (holds: (summary: Groups["summaries"][number]) => boolean | undefined) =>
    summaries.filter(holds).map(({ name }) => name);
  const resultOf = (name: string) => (Object.hasOwn(groups, name) ? groups[name] : undefined);
  const warned = (code: string) => having(({ empirical }) => empirical.warnings.some((own) => own.code === code));

  warn(
    "no-failures",
    having(({ failures }) => failures === 0),
    (names) => `Nothing failed in ${names}, so no fitted figure is given there, and no shape is compared.`,
  );
  for (const [code, fault] of UNDERMINING) {
    const faulty = having(
      ({ name, failures }) => failures > 0 && resultOf(name)?.warnings.some((own) => own.code === code),
    );
    warn(code, faulty, (names) => `In ${names} ${fault}, so do not rely on the fitted figures there.`);
  }
  warn(
    "no-intervals",
    having(({ b10 }) => b10?.lower === null),
    (names) => `The likelihood of ${names} has no maximum that gives intervals. Use Bayes, or a simpler law.`,
  );
  warn(
    "beyond-data",
    warned("beyond-data"),
    (names) =>
      `The horizon (${rounded(horizon)}) is beyond the last observation of ${names}, so the data alone gives no restricted mean there.`,
  );
  warn(
    "late-entry",
    warned("late-entry"),
    (names) =>
      `No unit of ${names} was watched from new. Figures from the data alone are for units that reached each group's first age of entry, so compare them with care.`,
  );
  warn(
    "own-covariates",
    covariates.filter((name) => !Object.hasOwn(at, name)),
    (names) =>
      `Each group is taken at its own mean of ${names}, so their differences include that effect. Give a common value in "at".`,
  );
  if (
    logRank &&
    differences.some(({ leads }) => new Set(leads.filter(({ clear }) => clear).map(({ group }) => group)).size > 1)
  ) {
    const message =
      "Survival curves cross, so the log-rank test can miss a real difference, and no single ratio describes it.";
    warnings.push({ code: "curves-cross", message });
  }
  return warnings;
}
