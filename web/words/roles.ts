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
