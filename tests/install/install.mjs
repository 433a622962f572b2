// Installs the package in an empty folder, as a user would, and uses it in every way that the README offers.
// Usage, after a build: node tests/install/install.mjs [tarball|git]. From git, the last commit is compiled afresh.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, preview } from "vite";
import { findProgram, root } from "../../scripts/run.mjs";
import { answerIn, BROWSERS, until } from "../browser/each-browser.js";

/** A user's shell has none of the settings that `npm run` hands down. */
const shell = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_[pcl](?!onfig_(reg|cache))|INIT_CWD)/.test(name)),
);
const run = (cwd, env, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const TIMES = [7, 34, 42, 63, 64, 74, 83, 84, 91, 108];
/** The exponential law's estimate of its scale is the mean time. */
const MEAN = 65;
const FIT = `import { createEngine } from "hazardscope";
const engine = await createEngine();
const fit = await engine.fit({ data: { time: [${TIMES}] }, model: "exponential" });
engine.close();
`;

const ELEMENT = `const element = document.createElement("hazard-scope");
element.state = { model: "weibull" };
element.data = "7, 34, 42+";
element.addEventListener("result", ({ detail }) => detail.flexible?.shapeProbabilities.bathtub.toFixed());
element.addEventListener("error", ({ detail }) => detail.code);
element.addEventListener("click", ({ clientX }) => clientX);
// @ts-expect-error: the state has no such field.
element.state = { modle: "weibull" };
`;

const SOURCES = {
  tarball(scratch) {
    const name = run(root, shell, "npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", scratch).trim();
    // With nothing else on PATH, no compiler can be needed.
    const bare = join(scratch, "bin");
    mkdirSync(bare);
    for (const program of ["node", "npm", "npx", "sh"]) symlinkSync(findProgram(program), join(bare, program));
    return { address: join(scratch, name), env: { ...shell, PATH: bare } };
  },
  git: () => ({ address: `git+${pathToFileURL(root)}`.replace(/\/$/, ""), env: shell }),
};

const CHECKS = {
  "the README's example runs"(folder, env) {
    const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(root, "README.md"), "utf8"));
    writeFileSync(join(folder, "example.mjs"), example);
    assert.doesNotMatch(run(folder, env, "node", "example.mjs"), /NaN/);
  },

  "npx hazardscope FILE answers"(folder, env) {
    writeFileSync(join(folder, "times.csv"), readFileSync(join(root, "web/examples/appliances.csv")));
    assert.match(run(folder, env, "npx", "--no", "hazardscope", "times.csv"), /bathtub/);
  },

  "the command makes a figure, and so does the copy in the Quarto extension"(folder, env) {
    writeFileSync(join(folder, "ten.txt"), TIMES.join("\n"));
    run(folder, env, "npx", "--no", "--", "hazardscope", "--quarto", ".");
    for (const [k, command] of ["node_modules/.bin/hazardscope", "_extensions/hazardscope/lib/command.js"].entries()) {
      run(folder, env, "node", command, "ten.txt", "--figure", `kaplan-meier=${k}.svg`);
      // Half have failed at the fifth time, and more at the sixth.
      assert.match(readFileSync(join(folder, `${k}.svg`), "utf8"), /^<svg .*median 6\d\.0.*>Number at risk</s);
    }
  },

  "the element imports without a DOM, and the Worker file is exported"(folder, env) {
    const program = `import "hazardscope/element";
      import { createRequire } from "node:module";
      console.log(createRequire(import.meta.url).resolve("hazardscope/worker"));`;
    writeFileSync(join(folder, "server.mjs"), program);
    assert.match(run(folder, env, "node", "server.mjs"), /hazardscope-worker\.js/);
  },

  async "the page is served"(folder, env) {
    const server = spawn(join(folder, "node_modules/.bin/hazardscope"), [], { cwd: folder, env });
    let printed = "";
    server.stdout.on("data", (text) => {
      printed += text;
    });
    try {
      const [address] = await until(() => /http:\/\/localhost:\d+\//.exec(printed));
      assert.match(await (await fetch(address)).text(), /<hazard-scope page>/);
      for (const file of ["hazardscope.js", "hazardscope-worker.js", "browser-check.js", "learn.html", "learn.js"]) {
        assert.equal((await fetch(address + file, { method: "HEAD" })).status, 200, file);
      }
    } finally {
      server.kill();
      await once(server, "close");
    }
  },

  "the types resolve"(folder) {
    const misuse = "// @ts-expect-error: were the types missing, this would pass.\nconst wrong: string = fit.loglik;\n";
    writeFileSync(join(folder, "typed.mts"), `import "hazardscope/element";\n${FIT}${misuse}${ELEMENT}`);
    for (const [module, resolution] of [
      ["nodenext", "nodenext"],
      ["esnext", "bundler"],
    ]) {
      const flags = [
        "--noEmit",
        "--strict",
        "--target",
        "es2022",
        "--module",
        module,
        "--moduleResolution",
        resolution,
      ];
      execFileSync(join(root, "node_modules/.bin/tsc"), [...flags, "typed.mts"], { cwd: folder, stdio: "inherit" });
    }
  },

  async "a Vite bundle answers in both browsers"(folder) {
    writeFileSync(
      join(folder, "main.js"),
      `import "hazardscope/element";\n${FIT}window.scale = fit.parameters.scale.estimate;`,
    );
    writeFileSync(
      join(folder, "index.html"),
      '<!doctype html><meta charset="utf-8"><script type="module" src="main.js"></script><hazard-scope example="aarset" panels="answer"></hazard-scope>',
    );
    const settings = { root: folder, configFile: false, logLevel: "error" };
    await build(settings);
    const server = await preview({ ...settings, preview: { host: "127.0.0.1", port: 0 } });
    try {
      for (const launch of Object.values(BROWSERS)) {
        const browser = await launch();
        try {
          const page = await browser.newPage();
          await page.goto(server.resolvedUrls.local[0]);
          assert.ok(Math.abs((await until(() => page.evaluate("window.scale"))) - MEAN) < 1e-4);
          assert.match(await answerIn(page), /a bathtub/);
        } finally {
          await browser.close();
        }
      }
    } finally {
      await server.close();
    }
  },
};

for (const source of process.argv[2] ? [process.argv[2]] : Object.keys(SOURCES)) {
  const scratch = mkdtempSync(join(tmpdir(), "hazardscope-install-"));
  try {
    const { address, env } = SOURCES[source](scratch);
    const folder = join(scratch, "project");
    mkdirSync(folder);
    run(folder, env, "npm", "init", "--yes");
    run(folder, env, "npm", "install", "--no-audit", "--no-fund", address);
    for (const [name, check] of Object.entries(CHECKS)) {
      await check(folder, env);
      console.log(`From ${source}: ${name}.`);
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
