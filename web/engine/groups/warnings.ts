/** What limits a comparison of groups, in words. Each group's result carries its own warnings too. */

import type { Groups, GroupsRequest, Notice } from "../../types";
import { rounded } from "../../words/rounded";

/** The faults of one group's result that undermine its differences from the others. */
const UNDERMINING = new Map([
  ["not-converged", "the chains have not converged"],
  ["improper-posterior", "the posterior is improper"],
  ["misfit", "the model is at odds with the data"],
]);

/** Below this, normal intervals cover too seldom, and a posterior is largely its prior. */
const FEW_FAILURES = 5;

const quoted = (name: string) => `“${name}”`;

export function groupWarnings(
  found: Omit<Groups, "warnings">,
  { covariates = [], at = {} }: GroupsRequest,
  staggeredEntry: boolean,
): Notice[] {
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
    "few-failures",
    having(({ failures }) => failures > 0 && failures < FEW_FAILURES),
    (names) =>
      `There are fewer than ${FEW_FAILURES} failures in ${names}, too few for the intervals there to be trusted.`,
  );
  warn(
    "extrapolated",
    having(({ median, empirical }) => median !== null && median.estimate > empirical.range[1]),
    (names) => `The fitted median of ${names} is beyond the last observation, so it rests on the law alone.`,
  );
  warn(
    "risk-set-emptied",
    warned("risk-set-emptied"),
    (names) =>
      `In ${names} all units under watch failed before the later ones entered, so the data's own curve falls to 0 too early.`,
  );
  warn(
    "late-entry",
    warned("late-entry"),
    (names) =>
      `No unit of ${names} was watched from new. Figures that assume no law are for units that reached their group's first age of entry${staggeredEntry ? "; those ages differ, so only a law can compare the groups' survival" : ""}.`,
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
