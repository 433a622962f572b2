#include "fleets/clocks.hpp"
#include "fleets/recurrences.hpp"
#include "law_free_fields.hpp"
#include "source_fields.hpp"

namespace hazardscope::wasm {

OPTIONS(HeldClock, date, is_current);
FIELDS(ClocksRequest, age, start, cycle, batch, calendar);
FIELDS(ClockPeriod, from, to, ratio, onset, is_usual, failures);
FIELDS(ClockEffect, probability, periods, curve, observed_dates, observed_ratios);
FIELDS(LexisBlock, from, to, first_age, last_age, failures, expected);
FIELDS(Clocks, age, batch, calendar, held_batch, held_calendar, probability, drift, is_one_cohort, dispersion, map);

FIELDS(RecurrencesRequest, rate, ends, horizon, most_steps);
FIELDS(MeanCumulative, curve, se);
FIELDS(TrendTest, statistic, p);
FIELDS(MachineFigures, repairs, forecast, ratio);
FIELDS(Recurrences, mean_cumulative, rate, trend, power_law_shape, time_between, forecast, differ_probability, machines,
       dispersion, is_within_machines);

OPERATIONS(fleets) {
  expose<clocks>("clocks");
  expose<recurrences>("recurrences");
}

}  // namespace hazardscope::wasm
