// What the rows and the columns of a table can be, as the import sheet and the reader's notes name them.

export const ROW_NAMES = {
  unit: "A unit",
  record: "One of several records of a unit",
  counts: "Counts at an age",
  survivors: "The number still there",
  curve: "A point of a published curve",
  event: "An event in a machine's history",
  none: "None of these",
};

export const ROW_EXAMPLES = {
  unit: "A part or a patient, with its time or its dates, and whether it failed.",
  record: "Samples, visits or daily snapshots. Each unit counts once.",
  counts: "A life table: numbers failed, with those still running, those at risk or the exposure.",
  survivors: "Survivors at each check, a retention triangle, or rates by age.",
  curve: "Points read off a Kaplan-Meier figure. The patients are rebuilt from the numbers at risk.",
  event: "A repair log, running hours at each failure, or times between failures.",
  none: "Totals with no ages, costs and the like.",
};

export const ROLE_NAMES = {
  time: "Time",
  status: "Status",
  count: "Count of units",
  entry: "Age at entry",
  duration: "Time since entry",
  lower: "Lower bound",
  upper: "Upper bound",
  failures: "Failure times",
  suspensions: "Running times",
  failureCount: "Number failed",
  suspensionCount: "Number running",
  exposure: "Exposure",
  atRisk: "Number at risk",
  survivors: "Number still there",
  survival: "Height of the curve",
  rate: "Rate",
  start: "Start",
  end: "End",
  id: "Name of the unit",
  mode: "Failure mode",
  covariate: "Covariate",
  category: "Category",
  ignore: "Not used",
};
