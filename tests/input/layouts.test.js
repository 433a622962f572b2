// Counts by period, deaths and exposure, warranty triangles, ARFF and padded tabs.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isDoubt, readData } from "../../web/input/index.ts";
import { answersTo, faultOf, reads, rowsOf } from "./reading.js";

const refuses = (cases) =>
  test.each(cases)("%j is refused: %s", async (text, cause) => expect((await faultOf(text)).message).toMatch(cause));
const noteOf = async (text, code) => (await readData(text)).notes.find((note) => note.code === code);

describe("failures by whole periods", () => {
  const months = "Month,Failures,Suspensions\n1,9,0\n2,5,1\n3,4,0\n4,2,7";
  reads([
    [months, "0..1x9 1..2x5 2+ 2..3x4 3..4x2 4+x7"],
    [months, "1x9 2x5 2+ 3x4 4x2 4+x7", { periods: "exact" }],
    ["Year,Deaths,Withdrawn\n0,9,0\n1,5,1\n2,4,0\n3,2,7", "0..1x9 1..2x5 2+ 2..3x4 3..4x2 4+x7"],
    ["Age,Deaths\n60,9\n65,5\n70,4\n75,2", "60..65x9 65..70x5 70..75x4 75..80x2"],
    ["Months,State,Qty\n3,F,9\n6,F,5\n9,F,4\n12,F,2\n12,S,7", "0..3x9 3..6x5 6..9x4 9..12x2 12+x7"],
    ["Days,Status,Count\n1,1,9\n2,1,5\n3,1,4\n4,0,2", "1x9 2x5 3x4 4+x2"],
    ["10, 20, 20, 40+", "0..10 10..20 10..20 40+", { periods: "ending" }],
    ["0, 0.5, 1.5+", "0..0.5 0.5..1 2+", { periods: "starting" }],
    ["entry,exit,dead\n2.5,3,1\n0,4,1", "2.5>2.5..3 3..4", { periods: "ending" }],
  ]);

  test("a note says how they were read, and offers exact times", async () => {
    expect((await noteOf(months, "periods")).choices[0].options).toEqual({ periods: "exact" });
  });

  test("a row for each unit stays exact, with a doubt that offers the periods", async () => {
    const text = `Months\n${"1\n1\n1\n2\n2\n3\n".repeat(4)}`;
    const note = await noteOf(text, "whole-periods");
    expect([isDoubt(note), await rowsOf(text)]).toEqual([true, expect.stringMatching(/^1 1 1 2 /)]);
    expect(await rowsOf(text, note.choices[0].options)).toMatch(/^0..1 0..1 0..1 1..2 /);
  });

  test("ordinary times in whole days raise no doubt", async () => {
    const days = Array.from({ length: 2000 }, (_, row) => Math.ceil(-200 * Math.log((row + 0.5) / 2000)));
    expect((await readData(`Days\n${days.join("\n")}`)).notes.filter(isDoubt)).toEqual([]);
  });

  test("years of the calendar are not taken for ages in silence", async () => {
    expect((await noteOf("Year,Failures\n2015,3\n2016,5\n2017,4\n2018,9", "doubt")).message).toMatch(/calendar/);
  });
});

describe("deaths and exposure", () => {
  test("each sex's deaths go with its own exposure", async () => {
    const both = "Age,Male deaths,Male exposure,Female deaths,Female exposure\n60,9,500,4,700\n61,8,510,6,680";
    const alone = ["60,13,1200\n61,14,1190", "60,9,500\n61,8,510", "60,4,700\n61,6,680"];
    expect(await answersTo(both)).toEqual(
      await Promise.all(alone.map((rows) => rowsOf(`Age,Deaths,Exposure\n${rows}`))),
    );
  });

  test("the likeliest constant rate in each band is its deaths over its exposure", async () => {
    const bands = [
      ["<1", 0, 1, 50, 9000.5],
      ["1-4", 1, 5, 8, 39_000],
      ["5-9", 5, 10, 400, 700],
      ["10+", 10, 15, 30, 20.5],
    ];
    const text = `Age group,Deaths,Person-years\n${bands.map(([name, , , ...counts]) => [name, ...counts]).join("\n")}`;
    const { lower, upper, entry, count } = (await readData(text)).data;
    for (const [, from, to, deaths, exposure] of bands) {
      const rows = [...entry.keys()].filter((row) => entry[row] === from);
      expect([upper[rows[0]], count[rows[0]]]).toEqual([to, deaths]);
      const lived = rows.reduce((sum, row) => sum + count[row] * (lower[row] - from), 0);
      // Where deaths × log(1 − exp(−rate × width)) − rate × lived has its maximum.
      const rate = Math.log1p((deaths * (to - from)) / lived) / (to - from);
      expect(rate / (deaths / exposure)).toBeCloseTo(1, 4);
    }
  });

  reads([
    [
      "Age,Deaths,Initial exposure\n60,2,100\n61,3,90\n62,0,80",
      "60>60..61x2 60>61+x98 61>61..62x3 61>62+x87 62>63+x80",
    ],
    ["x,lx,dx\n0,40,20\n1,20,12\n2,8,5\n3,3,3", "0..1x20 1..2x12 2..3x5 3..4x3"],
  ]);
  refuses([
    ["Age,Exposure\n60,5868\n61,3481\n62,5063", /Give the deaths and the exposure/],
    ["Month,Failures,Suspensions\nMonth 1,9,0\nMonth 2,5,30", /“Month 1” is not a number/],
    ["Age,qx\n60,0.01\n61,0.012\n62,0.014", /table of rates/],
    ["x,lx\n0,100000\n1,99500\n2,99400\n3,99350", /table of rates/],
    ["Age,lx,dx,qx,ex\n0,100000,500,0.005,78.1\n1,99500,100,0.001,77.2\n2,99400,50,0.0005,76.3", /table of rates/],
    ["Alter;Sterbeziffer\n60;10,5\n61;11,2\n62;13,4\n63;15,9", /table of rates/],
    ["Ika;Riski\n60;0,015\n61;0,0162\n62;0,0174\n63;0,0189", /table of rates/],
    ["Age,Survivors\n0,100000\n10,99500\n20,99400\n30,99350", /table of rates/],
    ["Age,Deaths,Exposure\n60,3,100\n61,4,0\n62,5,90", /Line 3: an exposure of 0/],
  ]);
});

describe("a warranty triangle", () => {
  const rows = "0..1x3 1..2 2..3x2 3+x94 0..1x2 1..2 2+x117 0..1x4 1+x86";
  reads(
    [
      "Month,Shipped,Feb-24,Mar-24,Apr-24\nJan-24,100,3,1,2\nFeb-24,120,,2,1\nMar-24,90,,,4",
      "Month,Shipped,Jan,Feb,Mar\nJan,100,3,1,2\nFeb,120,-,2,1\nMar,90,-,-,4",
      "Erä;Määrä;helmi;maalis;huhti\ntammi;100;3;1;2\nhelmi;120;0;2;1\nmaalis;90;0;0;4",
      "Liefermonat;Stück;1;2;3\n2024-01;100;3;1;2\n2024-02;120;2;1;\n2024-03;90;4;;",
      "Sold\t0\t1\t2\n100\t3\t1\t2\n120\t2\t1\t0\n90\t4\t0\t0",
      "Lot,Month 1,Month 2,Month 3,Total,Units\nA,3,1,2,6,100\nB,2,1,,3,120\nC,4,,,4,90\nTotal,9,2,2,13,310",
      "Pumps\nYear,Units,Returns,,\n,,2021,2022,2023\n2020,100,3,1,2\n2021,120,,2,1\n2022,90,,,4",
      "Shipped Feb Mar Apr\n100 3 1 2\n120 2 1\n90 4",
      "Cumulative returns\nLot,Sold,1,2,3\nA,100,3,4,6\nB,120,2,3,\nC,90,4,,",
    ].map((text) => [text, rows]),
  );
  reads([
    ["Lot,Sold,1,2,3\nC,90,4,,\nB,120,2,1,\nA,100,3,1,2", "0..1x4 1+x86 0..1x2 1..2 2+x117 0..1x3 1..2 2..3x2 3+x94"],
    [
      "Lot,Sold,3,6,12\nA,1.000,3,1,2\nB,120,2,1,\nC,90,4,,",
      "0..3x3 3..6 6..12x2 12+x994 0..3x2 3..6 6+x117 0..3x4 3+x86",
    ],
    [
      "Month,Sold,Feb,Mar,Apr,May\nJan,100,3,0,0,1\nMar,120,,,2,1\nApr,90,,,,4",
      "0..1x3 3..4 4+x96 0..1x2 1..2 2+x117 0..1x4 1+x86",
    ],
    ["Month,Sold,Feb,Mar,Apr\nJan,100,3,,2\nFeb,120,,,1\nMar,90,,,4", "0..1x3 2..3x2 3+x95 1..2 2+x119 0..1x4 1+x86"],
    // Shipped before the first returns that are listed.
    [
      "Month,Sold,Feb,Mar,Apr\nDec,50,1,0,0\nJan,100,3,0,0\nFeb,120,,2,0\nMar,90,,,4",
      "1>1..2 1>4+x49 0..1x3 3+x97 0..1x2 2+x118 0..1x4 1+x86",
    ],
    ["time,status,x1,x2,x3\n90,1,3,1,2\n120,0,2,1,\n50,1,4,,", "90 120+ 50"],
  ]);
  refuses([
    ["Month,Feb,Mar,Apr\nJan,3,1,2\nFeb,,2,1\nMar,,,4", /size of each shipment/],
    ["Lot,Sold,1,2,3\nA,100,3,1,2\nB,2,2,1,\nC,90,4,,", /Line 3: 3 units were returned of 2/],
    ["Lot,Sold,1,2,3\nA,100,3,1,2\nB,120,two,1,\nC,90,4,,", /Line 3: the count “two”/],
  ]);

  test("reads back from any of its forms", async () => {
    const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
    const forms = fc.record({
      returns: fc.array(fc.integer({ min: 0, max: 30 }), { minLength: 64, maxLength: 64 }),
      size: fc.integer({ min: 4, max: 8 }),
      byAge: fc.boolean(),
      label: fc.constantFrom(
        (at) => `${months[at]}-24`,
        (at) => `2024-0${at + 1}`,
        (at) => `01.0${at + 1}.2024`,
        (at) => months[at],
      ),
      lag: fc.constantFrom(0, 1),
      name: fc.constantFrom("Shipped", "Toimitettu", "Qty"),
      gap: fc.constantFrom("", "-", "0"),
      delimiter: fc.constantFrom(",", ";", "\t"),
      newestFirst: fc.boolean(),
      order: fc.constantFrom("usual", "swapped", "mirrored"),
    });
    const property = fc.asyncProperty(
      forms,
      async ({ returns, size, byAge, label, lag, name, gap, delimiter, newestFirst, order }) => {
        const columns = [...Array(size).keys()];
        // With returns in each first period, a nought that stands for an empty cell cannot be taken for a period with none.
        const lives = columns.map((row) =>
          returns.slice(8 * row, 7 * row + size).map((count, age) => count + Number(age === 0)),
        );
        const cells = (row) => columns.map((at) => lives[row][byAge ? at : at - row] ?? gap);
        const shipments = newestFirst ? columns.toReversed() : columns;
        const table = [
          ["Batch", name, ...columns.map((at) => (byAge ? at + 1 : label(at + lag)))],
          ...shipments.map((row) => [label(row), 1000 + 7 * row, ...cells(row)]),
        ];
        const arranged = {
          usual: (row) => row,
          swapped: ([one, two, ...rest]) => [two, one, ...rest],
          mirrored: (row) => row.toReversed(),
        }[order];
        const { data } = await readData(table.map((row) => arranged(row).join(delimiter)).join("\n"));
        const expected = shipments.flatMap((row) => [
          ...lives[row].map((count, age) => [age, age + 1, count]).filter(([, , count]) => count > 0),
          [size - row, Infinity, lives[row].reduce((left, count) => left - count, 1000 + 7 * row)],
        ]);
        expect(data.lower.map((from, row) => [from, data.upper[row], data.count[row]])).toEqual(expected);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("a column that may hold further returns is a doubt", async () => {
    const { notes } = await readData("Lot,Sold,1,2,3,Later\nA,100,3,1,2,1\nB,120,2,1,,\nC,90,4,,,");
    expect(notes.find(isDoubt).message).toMatch(/“Later” was not read/);
  });

  test("rows that never fall may be running totals", async () => {
    const text = "Lot,Sold,1,2,3\nA,100,3,4,6\nB,120,2,3,\nC,90,4,,";
    expect(await rowsOf(text, (await noteOf(text, "doubt")).choices[0].options)).toBe(rows);
  });

  test("two columns that could be the shipments are asked about", async () => {
    expect(await answersTo("Lot,Built,Sold,1,2,3\nA,200,100,3,1,2\nB,200,120,2,1,\nC,200,90,4,,")).toContain(rows);
  });
});

describe("ARFF", () => {
  const head =
    "% pumps\n@RELATION 'a b'\n\n@ATTRIBUTE 'Life (h)' REAL\n@attribute site {'north, old', far south}\n@attribute failed {0,1}\n@DATA\n";
  reads([
    [`${head}7,'north, old',1\n% paused\n74, far south, 0 % still on`, "7 74+"],
    [`${head}7\t'north, old'\t1\n74\t?\t0`, "7 74+"],
    [`${head}{0 7, 2 1}\n{0 74}`, "7 74+"],
  ]);

  test("keeps its names, its values and its lines", async () => {
    const { data, unit } = await readData(`${head}7,'north, old',1\n9,far south,1\n74,far south,0`);
    expect([unit, data.covariates.site]).toEqual(["hours", ["north, old", "far south", "far south"]]);
    expect((await faultOf(`${head}7,x,1\n?,x,1\n74,x,0`)).line).toBe(9);
    expect((await faultOf("@relation pumps\n@attribute time numeric")).message).toMatch(/no @data/);
  });
});

describe("tabs that only line the columns up", () => {
  reads([
    ["Dauer\t\tZustand\tMenge\n150\tF\t3\n300\tS\t40", "150x3 300+x40"],
    ["Hours\tStatus\t\tCount\n150\tFailed\t\t3\n300\tStill running\t40", "150x3 300+x40"],
    ["\tHours\tStatus\n150\t1\n300\t0", "150 300+"],
    ["Hours\t\tStatus\t\tMode\n150\t1\tSeal\n300\t0\t\n20\t1\tShaft", "150 300+ 20"],
    ["\ttime\tstatus\tnote\n0\t150\t1\t\n1\t300\t0\t", "150 300+"],
    ["Failures\tSuspensions\n7\t\n\t74", "7 74+"],
  ]);
});
