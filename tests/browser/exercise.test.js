import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { accessibilityViolations, answer, drawnChart, useSite } from "./harness.js";
import { dataBox, download, field, press } from "./visitor.js";

const site = useSite();
const feedback = (scope) => scope.locator(".feedback:has(b)").innerText();
const recordGuesses = () => {
  window.guesses = [];
  addEventListener("guess", ({ detail }) => window.guesses.push(detail));
  addEventListener("message", ({ data }) => data.type === "hazardscope-guess" && window.guesses.push(data));
};
const guessesOn = async (page) => (await page.waitForFunction("guesses.length > 0 && guesses")).jsonValue();

async function typeGuess(scope, guess) {
  await scope.getByRole("spinbutton").first().pressSequentially(guess);
  await press(scope, "Check my guess");
  return feedback(scope);
}

test("an exercise in a sandboxed frame hides its answer until a mark is made, and tells the course page", async () => {
  const question = "When is the risk <b>highest</b> & why?";
  const fields = new URLSearchParams({ example: "head-neck", model: "lognormal", ask: "turning-point", question });
  const page = await site.host(
    `<iframe title="Exercise" sandbox="allow-scripts" width="800" height="800" src="index.html#${fields}&panels=answer+hazard"></iframe>`,
    { before: recordGuesses },
  );
  const frame = page.frameLocator("iframe");
  await frame.getByRole("heading", { name: question }).waitFor();
  const mark = frame.getByRole("slider", { name: "Your mark" });
  const last = Number(await mark.getAttribute("aria-valuemax"));
  expect(await frame.locator("canvas, .answer").count()).toBe(0);
  expect(await frame.locator(".scope").textContent()).not.toMatch(/peak (at|is)|rises|\d%:/);

  const { x, y, width } = await frame.locator(".diagram rect").boundingBox();
  await page.mouse.click(x + 0.1 * width, y + 50);
  await press(frame, "Check my guess");
  const [told, ...others] = await guessesOn(page);
  expect(others).toEqual([]);
  expect(told).toMatchObject({ question, ask: "turning-point", feedback: await feedback(frame) });
  expect(told.guess / last).toBeCloseTo(0.1, 2);
  expect(told.agrees).toBe(told.answer.lower <= told.guess && told.guess <= told.answer.upper);
  expect(await answer(frame, /lognormal/i)).toContain(told.answer.estimate.toPrecision(3));
  await drawnChart(frame, /^Hazard/);
});

test("a number is judged against the posterior's interval, which matches the conjugate answer", async () => {
  // 20 failures in 1,000 hours under the prior 1/x: the rate is gamma(20, 1000), with points 0.012217 and 0.029671.
  const exercise = (ask) =>
    `<hazard-scope loading="eager" model="exponential" priors="scale=reciprocal" unit="hours" panels="answer" guess="number" ask="${ask}">${"40 60 ".repeat(10)}</hazard-scope>`;
  const page = await site.host(exercise("median") + exercise("survival 50"), { before: recordGuesses });
  const [median, survival] = await page.locator("hazard-scope").all();
  expect(await typeGuess(median, "20.05")).toMatch(/^Your guess is below the 95% interval. You guessed 20.05 hours/);
  expect(await typeGuess(survival, "40")).toMatch(/^Your guess is inside the 95% interval. You guessed 40%/);
  const [first, second] = await guessesOn(page);
  expect([first.agrees, second.agrees]).toEqual([false, true]);
  expect(first.answer.lower / (Math.LN2 / 0.029671)).toBeCloseTo(1, 1);
  expect(first.answer.upper / (Math.LN2 / 0.012217)).toBeCloseTo(1, 1);
  expect(second.answer.upper / (100 * Math.exp(-50 * 0.012217))).toBeCloseTo(1, 1);
});

test("a shape is chosen on a dark phone, and no guess is marked wrong where the model has no turn", async () => {
  const phone = { colorScheme: "dark", viewport: { width: 360, height: 740 }, hasTouch: true };
  const page = await site.open("#example=aarset&model=exp-weibull&ask=shape&panels=answer", phone);
  await page.getByRole("img", { name: /^The share still running/ }).waitFor();
  await page.getByRole("heading", { name: "How does the failure rate change with time?" }).waitFor();
  expect(await accessibilityViolations(page)).toEqual([]);
  await page.getByLabel("It rises, then falls").tap();
  await press(page, "Check my guess");
  expect(await feedback(page)).toMatch(/^Not quite.*falls, then rises \(>?9\d%\). Your shape has <1%/);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);

  await page.evaluate(() => (location.hash = "example=aarset&model=weibull&ask=turning-point&panels=answer"));
  await page.getByRole("slider", { name: "Your mark" }).press("ArrowRight");
  await press(page, "Check my guess");
  expect(await feedback(page)).toMatch(/^There is no turn to find/);
});

test("a student's number always gets the same data, another's gets other data, and the truth is told", async () => {
  const page = await site.open(
    "#simulate=law=weibull;shape=2;scale=100;units=30&model=weibull&ask=median&panels=answer",
  );
  const box = page.locator("textarea").first();
  const dataOf = async (student, unlike = "") => {
    await page.getByLabel("Your student number").fill(student);
    await press(page, "Get my data");
    await expect.poll(() => box.inputValue(), { timeout: 60_000 }).not.toBe(unlike);
    return box.inputValue();
  };
  const first = await dataOf("s1001");
  const second = await dataOf("s1002", first);
  expect(await dataOf(" S1001", second)).toBe(first);
  expect(first.split("\n")).toHaveLength(31);
  expect(await typeGuess(page, "80")).toContain(`made your data, it is ${(100 * Math.sqrt(Math.LN2)).toPrecision(3)}`);
  expect(await page.evaluate("localStorage.length")).toBe(0);
});

test("an exercise that cannot be set says why", async () => {
  const faults = {
    'ask="mean"': /“ask” takes shape, turning-point/,
    'ask="shape" guess="mark"': /guessed by choice, not by mark/,
    'ask="shape" view="explore"': /no data to ask about/,
    'ask="survival"': /needs an age/,
    'ask="parameter size" example="aarset"': /no parameter called “size”/,
    'ask="shape" example="nonesuch"': /no example called “nonesuch”/,
    'student="1" simulate="law=weibull; shape=2"': /scale/,
    'student="1" simulate="law=weibull; shape=2; scale=1; units=1e6"': /1 to 5000 units/,
  };
  const page = await site.host(
    Object.keys(faults)
      .map((given) => `<hazard-scope loading="eager" ${given}></hazard-scope>`)
      .join(""),
  );
  for (const [k, cause] of Object.values(faults).entries()) {
    expect(await page.locator("hazard-scope").nth(k).getByRole("alert").first().innerText()).toMatch(cause);
  }
});

async function savedPage(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save HTML")]);
  return site.open(site.server.add("saved.html", readFileSync(await download.path())));
}

async function snippetOf(page, kind, holding) {
  await press(page, kind);
  const read = () => page.getByLabel("Snippet", { exact: true }).inputValue();
  await expect.poll(read, { timeout: 60_000 }).toMatch(holding);
  return read();
}

test("the Embed dialog's exercise is the same in its preview, its script, its link and its file", async () => {
  const page = await site.open("#example=aarset&model=weibull");
  await press(page, "Embed");
  await press(page, "An exercise");
  const question = 'When have "half" failed?';
  await page.getByLabel("Your question").fill(question);
  await page.getByLabel("Students guess").selectOption("median");
  const previewed = await typeGuess(page.getByRole("region", { name: "Preview" }), "30");
  const script = await site.open(
    site.server.add("course.html", await snippetOf(page, "Script and element", /ask="median"/)),
  );
  const link = await site.open(await snippetOf(page, "Link", /^http.*ask=median/));
  for (const copy of [script, link, await savedPage(page)]) {
    await copy.getByRole("heading", { name: question }).waitFor();
    expect(await typeGuess(copy, "30")).toBe(previewed);
  }
});

test("the Embed dialog refuses an exercise that students could not do, beside the field", async () => {
  const page = await site.open("#example=aarset&model=weibull");
  await press(page, "Embed");
  await press(page, "An exercise");
  const refuses = async (cause) => {
    await page.locator("dialog .field-fault").filter({ hasText: cause }).waitFor();
    expect(await page.getByRole("button", { name: "Save HTML" }).isDisabled()).toBe(true);
    expect(await page.getByLabel("Snippet", { exact: true }).inputValue()).toBe("");
  };
  await page.getByLabel("Students guess").selectOption("survival");
  await refuses("Give the age");
  await page.getByLabel("Students guess").selectOption("parameter");
  expect(await field(page, "Its name").locator("option").allTextContents()).toEqual(["shape", "scale"]);
  await page.getByLabel("Each student").check();
  await field(page, "shape").fill("-2");
  await page.keyboard.press("Enter");
  await refuses("shape must be positive");
  await field(page, "shape").fill("2");
  await field(page, "Units").fill("9000");
  await page.keyboard.press("Enter");
  await refuses("Units must be");
  await field(page, "Units").fill("90");
  await page.keyboard.press("Enter");
  await page.getByLabel("Students guess").selectOption("minimum");
  await refuses("has no such turn");
  await page.getByLabel("Each student").uncheck();
  await refuses("no such figure");
  await press(page, "Close");
  await dataBox(page).fill("time,censor\n7,1\n34,0\n74,1");
  await page.getByRole("alert").waitFor();
  await press(page, "Embed");
  await refuses("Which value of “censor” means failed");
});

test("a student's data has the page's cure fraction, unit and words, whatever the Seed; files are named by their question", async () => {
  const page = await site.open("#example=head-neck&model=lognormal&cure=true");
  await answer(page);
  await press(page, "Embed");
  await press(page, "An exercise");
  await page.getByLabel("Students guess").selectOption("survival");
  await page.getByLabel("At the age").fill("200");
  await page.getByLabel("Each student").check();
  await page.getByRole("group", { name: "After the guess, show controls" }).getByLabel("Sampler").check();
  const link = await snippetOf(page, "Link", /cure=0\.\d+.*stop=/);
  const { name, text } = await download(page, "Save HTML");
  expect(name).toBe("hazardscope-what-share-lasts-beyond-200-days-simulated-lognormal.html");
  expect(text).toContain("<title>Hazardscope: What share lasts beyond 200 days? · simulated lognormal</title>");

  const student = await site.open(`${link}&student=5`, { before: recordGuesses });
  await student.getByRole("img", { name: /^The share event-free/ }).waitFor();
  const box = student.locator("textarea").first();
  const data = await box.inputValue();
  expect(data).toMatch(/,0$/m);
  await student.getByRole("spinbutton").fill("150");
  await press(student, "Check my guess");
  await student.getByText("A share lies between 0 and 100%").waitFor();
  await student.getByRole("spinbutton").fill("");
  await typeGuess(student, "50");
  expect(await guessesOn(student)).toMatchObject([{ guess: 50 }]);
  await student.locator("summary", { hasText: "Sampler" }).click();
  await field(student, "Seed").fill("9");
  await student.keyboard.press("Enter");
  await student.waitForURL(/seed=9/);
  await student.reload();
  await student.locator(".diagram").waitFor();
  expect(await box.inputValue()).toBe(data);
});

test("a rate with two turns has a choice that is right, and an age must be above 0", async () => {
  const law = "law=weibull-mixture;weight=0.4;shape1=4;scale1=10;shape2=6;scale2=40;units=600";
  const page = await site.open(`#simulate=${law}&student=1&ask=shape&panels=answer`, { before: recordGuesses });
  await page.getByLabel("It turns more than once").check();
  await press(page, "Check my guess");
  expect(await feedback(page)).toMatch(/^The data agrees.*rises, falls, then rises again/);
  expect((await guessesOn(page))[0].probability).toBeGreaterThan(0.95);
  await page.evaluate(() => (location.hash = "example=aarset&ask=median&guess=number"));
  await page.getByRole("spinbutton").fill("-5");
  await press(page, "Check my guess");
  await page.getByText("An age must be above 0").waitFor();
  expect(await guessesOn(page)).toHaveLength(1);
});

test("the Embed dialog's Explore holds the parts ticked and the law set in its preview", async () => {
  const page = await site.open("#model=exponential");
  await press(page, "Embed");
  const dialog = page.getByRole("dialog");
  await press(dialog, "Explore");
  await dialog.getByLabel("Hazard", { exact: true }).uncheck();
  await dialog.getByLabel("Survival", { exact: true }).check();
  await dialog.getByLabel("Law", { exact: true }).selectOption("weibull");
  await dialog.getByLabel("shape, as a number").fill("0.5");
  await page.keyboard.press("Enter");
  // A Weibull with shape 1/2 and scale 1 has the mean Γ(3) = 2.
  const summary = (scope) => scope.getByText(/^Lifetimes have mean 2(\.0+)?,/).waitFor();
  await summary(dialog);
  const copy = await site.open(site.server.add("frame.html", await snippetOf(page, "Frame", /law-survival/)));
  const frame = copy.frameLocator("iframe");
  await summary(frame);
  expect(await frame.getByRole("heading", { level: 2 }).allInnerTexts()).toEqual(["Survival"]);
});

test("the Embed dialog's lesson works in a sandboxed frame, as an element and from the file", async () => {
  const page = await site.open("#model=exponential");
  await press(page, "Embed");
  await press(page, "A lesson");
  await page.getByLabel("Lesson", { exact: true }).selectOption("turning-point");
  await page.getByLabel("Question", { exact: true }).check();
  const frame = (await snippetOf(page, "Frame", /turning-point.*question/)).replace(
    "<iframe",
    '<iframe sandbox="allow-scripts"',
  );
  const course = await site.open(site.server.add("frame.html", frame), { before: recordGuesses });
  const element = await site.open(
    site.server.add("course.html", await snippetOf(page, "Script and element", /learn\.js/)),
  );
  const reading = (scope) => scope.locator(".reading", { hasText: "a turn is" }).innerText();
  const previewed = await reading(page);
  const framed = course.frameLocator("iframe");
  for (const copy of [framed, element, await savedPage(page)]) {
    expect(await reading(copy)).toBe(previewed);
    expect(await copy.locator(".prose, nav").count()).toBe(0);
  }
  await framed.getByLabel("It hardly changes").check();
  await press(framed, "Check my guess");
  expect(await guessesOn(course)).toMatchObject([
    { lesson: "turning-point", guess: "It hardly changes", agrees: false },
  ]);
  await framed.getByRole("button", { name: "See it in the picture" }).waitFor();
  await course.setViewportSize({ width: 656, height: 900 });
  const overflow = () => framed.locator("html").evaluate((root) => [innerWidth, root.scrollHeight - innerHeight]);
  await expect.poll(overflow).toEqual([640, 0]);
});

test("with no law named the guess is judged by the data alone, and other data asks for a new guess", async () => {
  const body = '<hazard-scope example="aarset" ask="minimum" panels="answer"></hazard-scope>';
  const page = await site.host(body, { before: recordGuesses });
  await page.evaluate(() => addEventListener("result", ({ detail }) => Object.assign(window, { result: detail })));
  expect(await typeGuess(page, "84")).toMatch(
    /^Your guess is above the 95% interval.*From the data alone, a lowest point/,
  );
  const [{ answer: told }] = await guessesOn(page);
  const turn = await (await page.waitForFunction("window.result?.flexible.turningPoints.minimum")).jsonValue();
  expect(told).toEqual({ estimate: turn.median, lower: turn.lower, upper: turn.upper });
  await page.locator("hazard-scope").evaluate((element) => Object.assign(element, { data: "3 5 8 13+ 21+ 34+ 55+" }));
  await page.getByRole("img", { name: /with 3 failures/ }).waitFor();
  expect(await page.locator(".answer, .feedback b").count()).toBe(0);
  await page.locator("hazard-scope").evaluate((element) => element.setAttribute("ask", "b10"));
  expect(await typeGuess(page, "4")).toMatch(/inside the 95% interval.*From the data alone/);
  await page.locator("hazard-scope").evaluate((element) => element.setAttribute("ask", "survival 500"));
  expect(await typeGuess(page, "4")).toMatch(/^The data ends too soon to tell/);
});

test("no guess is judged by chains that have not converged", async () => {
  const fields = "example=aarset&model=exp-weibull&sampler=metropolis&warmup=0&draws=10&ask=median&panels=answer";
  const page = await site.open(`#${fields}`, { before: recordGuesses });
  expect(await typeGuess(page, "1000")).toMatch(/^The sampler has not converged/);
  expect(await guessesOn(page)).toMatchObject([{ agrees: null }]);
});
