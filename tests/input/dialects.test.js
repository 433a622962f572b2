import { describe, expect, test } from "vitest";
import { readData } from "../../web/input/index.ts";
import { reads } from "./reading.js";

describe("typed lists", () => {
  reads([
    ["7", "7"],
    ["7,", "7"],
    ["7, 34, 74+", "7 34 74+"],
    ["7,34,74+", "7 34 74+"],
    ["7,34,74", "7 34 74"],
    ["100,200,300", "100 200 300"],
    ["7.5,34", "7.5 34"],
    ["7 34 74 +  80", "7 34 74+ 80"],
    ["7; 34,5; 74*", "7 34.5 74+"],
    ["7,5 34 210,25", "7.5 34 210.25"],
    ["7\t34\t74", "7 34 74"],
    ["7, 34, and 74.", "7 34 74"],
    ["7，34，74", "7 34 74"],
    ["7\u00a034\u00a074", "7 34 74"],
    ["7, >34, <5, 10-20", "7 34+ 0..5 10..20"],
    ["7F 34S 74 (censored)", "7 34+ 74+"],
    ["7 h, 34 h, 74 h+", "7 34 74+"],
    ["1e3, 2.5E+3, .5", "1000 2500 0.5"],
    ["950, 1,240.5, 12", "950 1240.5 12"],
    ["1, 1, 2, 3", "1 1 2 3"],
    ["7, 34, 42,\n63, 64", "7 34 42 63 64"],
    ["7, 34,\n42, 63,\n64", "7 34 42 63 64"],
    ["3 4 5\n6 7 8\n9 10 11", "3 4 5 6 7 8 9 10 11"],
    ["0.1 0.2 1 1 1 1 1 2 3 6\n7 11 12 18 18 18 18 18 21 32", "0.1 0.2 1 1 1 1 1 2 3 6 7 11 12 18 18 18 18 18 21 32"],
    ["275 13 147 23 181\n30 65 10 300 173\n106 300 300", "275 13 147 23 181 30 65 10 300 173 106 300 300"],
    ["Table 2. Failure times of 5 pumps\n7 34 42\n63 64", "7 34 42 63 64"],
    ["Failure times, in hours\n7, 34, 42, 63", "7 34 42 63"],
    ["Survival times (+ = censored):\n7, 34+, 42", "7 34+ 42"],
    ["times: 7, 34, 42", "7 34 42"],
    ["n = 3\n7, 34, 42", "7 34 42"],
    ["Sample 1: 7, 34\nSample 2: 9, 50", "7 34 9 50"],
    ["5(F) 6(S)", "5 6+"],
    ["1 200, 2 500+, 800", "1200 2500+ 800"],
    ["Operating hours: 7, 34, 42", "7 34 42"],
    ["x <- c(7, 34,\n  42)", "7 34 42"],
    ["c(7,34,42)", "7 34 42"],
    ["[7, 34, 42]", "7 34 42"],
    ["t = np.array([7., 34., 42.])", "7 34 42"],
    [" [1]   7   34+  42   50 \n [5]  63   64+", "7 34+ 42 50 63 64+"],
    ["Failures: 7, 34\nSuspensions: 74, 80", "7 34 74+ 80+"],
    ["failures = [7, 34]\nright_censored = [74]", "7 34 74+"],
    ["Failures\n7\n34\nSuspensions\n74\n80", "7 34 74+ 80+"],
    ["time <- c(7, 34, 74)\nstatus <- c(1, 1, 0)", "7 34 74+"],
    ["time,7,34,74\nstatus,1,1,0", "7 34 74+"],
    ["Hours\t7\t34\t74\nState\tF\tF\tS", "7 34 74+"],
  ]);

  test("labelled lists become groups", async () => {
    const { data } = await readData("Placebo: 1, 1, 2\nDrug: 6, 6+\n");
    expect(data.covariates).toEqual({ group: ["Placebo", "Placebo", "Placebo", "Drug", "Drug"] });
  });
});

describe("one column", () => {
  reads([
    ["7\n34\n74+\n", "7 34 74+"],
    ["7\r34\r\n\n74", "7 34 74"],
    ["x\n7\n34", "7 34"],
    ["Failure times\n7\n34", "7 34"],
    ["Pump test\n\nTime\nh\n7\n34", "7 34"],
    ["Hours\n1\n2\n3", "1 2 3"],
    ["1\n2\n3", "1 2 3"],
    ["1\n1\n2", "1 1 2"],
    ["7,5\n34\n210,25", "7.5 34 210.25"],
    ["Zeit\n7,5\n34,2", "7.5 34.2"],
    ["7,50\n34,00", "7.5 34"],
    ["96\n1 241\n800", "96 1241 800"],
    ["Cycles\n1,200,000\n950,000", "1200000 950000"],
    ["Time\n1'240.5\n12", "1240.5 12"],
    ["96 hrs\n34 hrs", "96 34"],
    ["7\n74 +\n80 +", "7 74+ 80+"],
    ["Duration\n1:30:00\n100:15:00", "1.5 100.25"],
    ["duration\n3 days 12:00:00\n96 days", "3.5 96"],
    ["Hours\n7\n34\nTotal 41", "7 34"],
    ["Suspensions\n7\n34", "7+ 34+"],
    ["Failures\n7\n34", "7 34"],
    ["Running hours\n7\n34", "7 34"],
    ["Months in service\n7\n34", "7 34"],
  ]);
});

describe("tables without a header", () => {
  reads([
    ["7,1\n34,1\n74,0", "7 34 74+"],
    ["7,1\n34,1", "7 34"],
    ["7 1\n34 1\n74 0", "7 34 74+"],
    ["7,5;1\n74,5;0", "7.5 74.5+"],
    ["7,5 1\n74,5 0", "7.5 74.5+"],
    ["7,5\t1\n74,5\t0", "7.5 74.5+"],
    ["1\t7\n0\t74", "7 74+"],
    ["7,F\n74,S", "7 74+"],
    ["F 7\nS 74", "7 74+"],
    ["A1,7,failed\nA2,74,still running", "7 74+"],
    ["1,7,1\n2,34,1\n3,74,0", "7 34 74+"],
    ["7\t\n74\t+\n80\t", "7 74+ 80"],
    ["7.0e+00 1.0e+00\n7.4e+01 0.0e+00", "7 74+"],
    ["Pump test\n7,1\n74,0", "7 74+"],
    ["2020-01-01,2020-01-08,F\n2020-01-01,2020-02-01,S", "7 31+"],
  ]);
});

describe("what programs write", () => {
  reads([
    // R: write.table, write.csv2, print, a tibble and Surv's counting process.
    ['"time" "status"\n"1" 7 1\n"2" 74 0', "7 74+"],
    ['"";"time";"status"\n"1";7,5;1\n"2";74;0', "7.5 74+"],
    ["  time status\n1    7      2\n2   74      1", "7 74+"],
    ["# A tibble: 2 × 2\n   time status\n  <dbl>  <dbl>\n1     7      1\n2    74      0", "7 74+"],
    ["id,start,stop,event\n1,0,7,0\n1,7,34,1", "7+ 7>34"],
    ["futime,fustat,age,rx\n59,1,72.3,1\n421,0,53.3,2", "59 421+"],
    ["inst,time,status,age,sex,ph.ecog\n3,306,2,74,1,1\n3,1010,1,56,2,NA", "306 1010+"],
    [",pid,age,size,rfstime,status\n1,132,49,18,1838,0\n2,1575,55,20,403,1", "1838+ 403"],
    ["left,right\nNA,5\n4,11\n45,NA", "0..5 4..11 45+"],
    ["time,n.risk,n.event,n.censor\n5,10,2,0\n9,8,1,7", "5x2 9 9+x7"],
    // pandas, NumPy and lifelines.
    [",T,E\n0,7.0,1.0\n1,74.0,0.0", "7 74+"],
    ["Unnamed: 0,duration,observed\n0,7,True\n1,74,False", "7 74+"],
    [",0\n0,7.5\n1,34.0\n2,50.0", "7.5 34 50"],
    ["week,arrest,fin,age\n20,1,0,27\n52,0,1,23", "20 52+"],
    ["# time status\n7 1\n74 0", "7 74+"],
    ["tenure,Churn\n7,Yes\n74,No", "7 74+"],
    // SAS, Stata and SPSS.
    ["The SAS System\n\nObs    time    cnsr\n\n  1      7       0\n  2     74       2", "7 74+"],
    [
      "     +-------------+\n     | time   died |\n     |-------------|\n  1. |    7      1 |\n  2. |   74      0 |\n     +-------------+",
      "7 74+",
    ],
    ["_t0,_t,_d\n0,7,1\n5,74,0", "7 5>74+"],
    ["time;status\n7,00;1,00\n,50;,00", "7 0.5+"],
    ["PARAMCD,AVAL,CNSR\nOS,7,0\nPFS,5,0\nOS,74,1", "7 74+", { where: { PARAMCD: "os" } }],
    ["OS_MONTHS\tOS_STATUS\n7\t1:DECEASED\n74\t0:LIVING", "7 74+"],
    // Minitab, JMP and Weibull++.
    ["C1\tC2-T\nHours\tCensor\n7\tF\n74\tC", "7 74+"],
    ["Start\tEnd\tFrequency\n*\t100\t2\n100\t200\t5\n200\t*\t30", "0..100x2 100..200x5 200+x30"],
    ["Time,Censor,Freq\n7,Failed,2\n74,Censored,5", "7x2 74+x5"],
    ["Number in State\tLast Inspected\tState F or S\tState End Time\n2\t5\tF\t10\n8\t20\tS\t20", "5..10x2 20+x8"],
    // Markdown, and Excel's hint.
    ["```\n| Time | Status |\n|-----:|:-------|\n| 7 | F |\n| 74 | S |\n```", "7 74+"],
    ["sep=;\nTime;Failed\n7;1\n74;0", "7 74+"],
  ]);
});

describe("the status", () => {
  reads([
    ["time,censored\n7,0\n74,1", "7 74+"],
    ["time,Censored?\n7,no\n74,yes", "7 74+"],
    ["time,censor\n7,FALSE\n74,TRUE", "7 74+"],
    ["time,alive\n7,0\n74,1", "7 74+"],
    ["time,not failed\n7,0\n74,1", "7 74+"],
    ["time,isCensored\n7,N\n74,Y", "7 74+"],
    ["time,event\n7,T\n74,F", "7 74+"],
    ["time,Censor (1 = event)\n7,1\n74,0", "7 74+"],
    ['time,"Status (0=failed, 1=running)"\n7,0\n74,1', "7 74+"],
    ["# status: failed = 0, censored = 1\ntime,status\n7,0\n74,1", "7 74+"],
    ["time,status\n7,Dead\n74,Alive\n80,Lost to follow-up", "7 74+ 80+"],
    ["time,status\n7,Failed.\n74,Not failed\n80,did not fail", "7 74+ 80+"],
    ["time,status\n7,left censored\n9,exact\n74,right-censored", "0..7 9 74+"],
    ["time,Event (1=yes; 2=no)\n7,1\n74,2", "7 74+"],
    ["time,left censored\n7,1\n74,0", "0..7 74"],
    ["Rig 1 - failure data\ntime,CNSR\n7,0\n74,1", "7 74+"],
    ["time,prior failures,event\n7,3,1\n74,0,0", "7 74+"],
    ["time,x\n7,failure\n74,suspension", "7 74+"],
    ["time,sex,marital status,status\n7,F,1,1\n74,M,0,0", "7 74+"],
    ["time,sex\n7,0\n74,1", "7 74"],
    ["time,censor,status\n7,0,1\n74,1,0", "7 74+"],
    ["time,failed,censored\n7,1,0\n74,0,1", "7 74+"],
    ["Zeit;Ausgefallen\n7;ja\n74;nein", "7 74+"],
    ["Laufzeit;Ausfall\n7;WAHR\n74;FALSCH", "7 74+"],
    ["Tiempo;Fallo\n7;Sí\n74;No", "7 74+"],
    ["Durée;État\n7;défaillant\n74;censuré", "7 74+"],
    ["time,status\n7,1\n74,0", "7+ 74", { swap: true }],
    ["time,code\n7,a\n74,b\n80,c", "7 74+ 80+", { columns: { code: "status" }, failed: ["A"] }],
  ]);
});

describe("other layouts", () => {
  reads([
    ["Failure time,Censored\n7,0\n74,1", "7 74+"],
    ["Failure times;Suspension times\n7,5;74\n34,5\n35,5", "7.5 74+ 34.5 35.5"],
    ["Failed,Censored\n7,\n,74", "7 74+"],
    ["Failures,Suspensions\n7,\n34,", "7 34"],
    ["Hours,Failures,Suspensions\n7,2,0\n74,1,5", "7x2 74 74+x5"],
    ["Hours,Number failed\n7,2\n74,1", "7x2 74"],
    ["From,To,Failed,Censored\n0,10,2,0\n10,20,3,4", "0..10x2 10..20x3 20+x4"],
    ["Interval,Failures\n0-10,2\n10-20,3", "0..10x2 10..20x3"],
    ["Stress,N\n300,12000\n250,90000", "12000 90000"],
    ["No,Time\n1,7\n2,34\n3,74", "7 34 74"],
    ["entry,exit,dead\n60,65,1\n62,70,0", "60>65 62>70+"],
    ["Age at entry,Age at exit,Died\n60,65,1\n62,70,0", "60>65 62>70+"],
    ["Age at entry,Time (days),Died\n60,650,1\n62,700,0", "650 700+"],
    ["Age at diagnosis,Surgery,Follow-up (days),Died\n60,1,650,1\n62,0,700,0", "650 700+"],
    ["Operating hours,State\n7,F\n74,S", "7 74+"],
    ["Age,Months since installation,Failed\n3,7,1\n5,74,0", "7 74+"],
    ["Cycles,Frequency (Hz)\n7,20\n74,30", "7 74"],
    ["Hours,Failed\n7,12\n74,150", "7x12 74x150"],
    ["Unit,Hours,Failed\n,-,-\nA,7,1\nB,74,0", "7 74+"],
    ["Censored,time\nY,7\nN,74", "7+ 74"],
    ["days_to_death,days_to_last_follow_up,vital_status\n100,NA,Dead\nNA,300,Alive\n50,20,Dead", "100 300+ 50"],
    ["Inspection start,Inspection end,Failures\n0,100,2\n100,200,5", "0..100x2 100..200x5"],
    ["Age,Died\n60,1\n62,0", "60 62+"],
    ["Time to failure  Status\n7  Failed\n74  Still running", "7 74+"],
    ["Time to failure Status\n7 1\n74 0", "7 74+"],
    ["Time (h) Status\n7 1\n74 0", "7 74+"],
    ["Exported,2024-01-01\nRig,2\n\nUnit,Hours,Failed\nA,7,1\nB,74,0\nTotal,81,1", "7 74+"],
    ["Test,Result\nHours,Failed\n7,1\n74,0\nSource: the rig's log", "7 74+"],
    ["Time,Failed\n(h),(1/0)\n7,1\n# paused\n74,0\nTime,Failed\n80,1", "7 74+ 80"],
    ["#,Time,Failed\n#1,7,1\n#2,74,0", "7 74+"],
    ['time, status, note\n7, 1, "a, b"\n74, 0, "two\nlines"\n80, 1, 5" pipe', "7 74+ 80"],
    ['time,status,note\n7,1,"open\n74,0,x\n80,1,y', "7 74+ 80"],
    ["surgery,time,status\npartial,5,1\ntotal,7,1\npartial,9,1\ntotal,74,0", "5 7 9 74+"],
    ["time;status\n1.240,5;1\n2.000;0", "1240.5 2000+"],
    ["time,status\n1.234,1\n800,0", "1.234 800+"],
    ["time\tstatus\n1.234\t1\n2.345\t0", "1.234 2.345+"],
    ["time\tstatus\tdose\n1,234\t1\t0,5\n2,345\t0\t1,5", "1.234 2.345+"],
    ["time,status\n７.５,1\n74,0", "7.5 74+"],
  ]);
});

describe("dates", () => {
  const span = (start, end) => `Start date;End date\n${start};${end}`;
  reads([
    [span("25/02/2020", "01/03/2020"), "5"],
    [span("2/25/2020", "3/1/2020"), "5"],
    [span("2/25/20", "3/1/20"), "5"],
    [span("01.02.2020", "01.03.2020"), "29"],
    [span("2020/02/25", "2020/03/01"), "5"],
    [span("20200225", "20200301"), "5"],
    [span("25FEB2020", "01MAR2020:12:00:00"), "5.5"],
    [span("25-Feb-20", "1 March 2020"), "5"],
    [span("Feb 25, 2020", "Sunday, March 1st, 2020"), "5"],
    [span("25 févr. 2020", "1. März 2020"), "5"],
    [span("2020年2月25日", "2020年3月1日"), "5"],
    [span("2/25/2020 6:00 AM", "2/25/2020 6:00 PM"), "0.5"],
    [span("2020-03-28T12:00:00+01:00", "2020-03-29T13:00:00+02:00"), "1"],
    [span("43886", "43891"), "5"],
    [span("43886", "2020-03-01"), "5"],
    ["b,a\n2020-03-01,2020-02-25", "5"],
    ["Installed,Failure date,Last seen\n2020-01-01,2020-01-08,2020-06-01\n2020-01-01,,2020-02-01", "7 31+"],
    ["DOB,Diagnosis,Last contact,Dead\n1950-01-01,2020-01-01,2020-01-08,1", "7"],
    ["Installed,Failed on\n2020-01-01,2020-01-08\n2020-01-01,", "7 31+", { asOf: "2020-02-01" }],
    ["Start time,End time,Age\n2020-01-01 00:00,2020-01-02 12:00,61", "1.5"],
  ]);
});

describe("units and covariates", () => {
  test.each([
    ["time_days", "days"],
    ["Life [1000 cycles]", "1000 cycles"],
    ["Thousand cycles", "thousand cycles"],
    ["Hours (x1000)", "1000 hours"],
    ["Time (s)", "seconds"],
    ["Mileage", "miles"],
    ["Time", undefined],
  ])("%s is in %s", async (name, unit) => expect((await readData(`${name}\n7\n34`)).unit).toBe(unit));

  test("other columns become covariates, and one with a gap is announced instead", async () => {
    const { data, notes } = await readData("id,time,status,arm,dose,bmi\n11,7,1,A,1.5,20\n15,9,1,a,2,\n19,74,0,B,3,25");
    expect(data.covariates).toEqual({ arm: ["A", "A", "B"], dose: [1.5, 2, 3] });
    expect(notes).toContainEqual({ code: "covariate-unusable", message: expect.stringMatching(/bmi.*line 3/) });
  });

  test("a column may be called __proto__", async () => {
    const options = JSON.parse('{"columns": {"__proto__": "covariate"}}');
    const { data } = await readData("time,__proto__\n7,3\n9,5", options);
    expect(Object.entries(data.covariates)).toEqual([["__proto__", [3, 5]]]);
  });
});
