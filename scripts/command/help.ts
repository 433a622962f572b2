// The text of --help.
import { DEFAULT_PORT } from "./serve";

export const HELP = `Whether a failure rate turns, when, and how sure you can be.

Usage
  hazardscope FILE [flags]   analyse a list, a CSV file or a workbook; - is standard input
  hazardscope [--port N]     serve the page on localhost (port ${DEFAULT_PORT}, or a free one)
  hazardscope --quarto DIR   add the Quarto extension to the project in that folder

Model (with none of these, the answer, its key numbers, groups and modes assume no law)
  --model ID            a law (--models lists them); flexible, with no law; piecewise, a rate in
                        steps; or all, the average over laws
  --cure                a share of the units never fails
  --threshold           nothing fails before some age
  --prior NAME=PRIOR    such as 'shape=gamma(2, 1)'; may be repeated
  --fix NAME=VALUE      hold a parameter at a value; may be repeated
  --covariate NAME      a column that affects life; may be repeated. With --model flexible, it gives
                        Cox's hazard ratios
  --effect KIND         what covariates multiply: time (default), hazard, or a parameter's name
  --transform NAME=HOW  a stress: log (inverse power) or arrhenius; may be repeated. A temperature is
                        in °C unless its header names a scale, or HOW does: arrhenius-kelvin,
                        arrhenius-fahrenheit, arrhenius-celsius
  --at NAME=VALUE       the covariate's value that the answer is for; may be repeated

Groups and failure modes
  --by NAME             fit each group of a column by itself, and compare them
  --reference GROUP     the group that the others are compared with (default: a control, or the first)
  --modes               fit each failure mode by itself, and the whole as their sum
  --method KIND         for those two: bayes (default) or likelihood

Analysis
  --horizon TIME        where the restricted mean ends (default: the last time observed); a law's
                        curves go on to it. For repairs, how far ahead to forecast them
  --standard-laws       the seven laws of health-technology appraisals, with each one's restricted
                        mean and survival at the horizon, for each group of --by
  --about KIND          the words to use: parts (default), patients or neutral
  --factor N            a low period ends at N times the base rate, a high one at 1/N of the peak (2)
  --rate R              find the ages at which the rate passes R per unit of time
  --ages-in UNIT        word the ages in years, months, weeks, days or hours
  --rates-per UNIT      word the rates as a percentage of such a unit, or per 1, 1000 or 1000000
  --draws N             kept from each chain
  --interval KIND       for maximum likelihood: profile (default), wald, bootstrap or jackknife
  --level P             of the intervals (default 0.95)
  --seed N              of the random draws (default 1)
  --unit NAME           of time, in place of the file's; nothing is converted
  --json                print the whole result as JSON
  --read-only           print what was read, and analyse nothing

Figures, tables and reports (FILE may then be a saved analysis)
  --figure NAME=FILE.svg   save a chart: hazard, survival, turning-point, weibull, kaplan-meier, …;
                           may be repeated. An unknown name lists those there are
  --table NAME[=FILE.csv]  print a table as CSV, or save it: answer, key-numbers, estimates, curves,
                           draws, groups, modes, …; may be repeated
  --report FILE.html       save the report
  --page FILE.html         save the calculator with this analysis, as one file that needs no network
  --option NAME=VALUE      a choice in one of the page's panels, such as axis=log; may be repeated

Reading (each is worked out from the file unless given)
  --rows KIND           what each row is: unit, record (one of several of a unit), counts (at an age),
                        survivors (the number still there), curve (a published one's point), or event
                        (in a machine's history)
  --column NAME=ROLE    a column, by name or by number from 1; may be repeated. Roles: time, status,
                        count, entry, lower, upper, failures, suspensions, failureCount,
                        suspensionCount, start, end, duration, exposure, atRisk, survivors, survival,
                        rate, id, mode, covariate, category, ignore
  --cut NAME=VALUE      make two categories of a column: up to VALUE, and over it
  --failed VALUE        a value of the status that means failed; may be repeated
  --running VALUE       a value that means still running; may be repeated
  --swap                exchange failed and still running
  --sheet NAME          a workbook's sheet, by name or by number from 1
  --encoding NAME       such as windows-1251
  --delimiter CHAR      or tab, or space
  --decimal MARK        . or ,
  --date-order ORDER    dmy, mdy or ymd
  --layout KIND         table, or list if every value is a time
  --header LINE         the line that names the columns; 0 if none does
  --where NAME=VALUE    keep only such rows; may be repeated. VALUE may start with !=, <, <=, > or >=
  --skip-line LINE      leave a line out; may be repeated
  --skip-bad-rows       leave out each row that cannot be read, and list them
  --zero-before TIME    count a failure at time 0 as a failure before TIME
  --as-of DATE          when units with no end date were still running, as 2024-12-31
  --since DATE          for events by date: when the log began
  --watched-to AGE      for events: the age up to which each machine was watched; or last, if only up
                        to its last row
  --first-failure       for events: only each machine's time to its first failure
  --periods KIND        what a whole time such as 3 means: ending (between 2 and 3), starting (between
                        3 and 4) or exact
  --cumulative          a warranty triangle holds running totals
  --population N        the units at the first age, for rates or shares by age
  --at-risk LIST        a curve's numbers at risk, as "0: 400, 6: 349"; once for each arm
  --exposure-scale N    how many units of the exposure make one of the ages

  -h, --help
  -v, --version

Exit status: 0 answered; 1 the data or a flag's value is at fault; 2 a flag is unknown or malformed.
`;
