// npm runs this when the package is packed or installed from git. pre-commit does so without the development
// dependencies, which the build needs, so this is plain JavaScript and fetches them itself.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

function npm(...args) {
  const { status } = spawnSync(process.execPath, [process.env.npm_execpath, ...args], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const isInstalled = (name) => existsSync(`node_modules/${name}`);
// The flags of the npm that runs this, such as --global, come along in the environment.
const HERE = ["--global=false", "--location=project", "--prefix=."];

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  npm("ci", ...HERE, "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
}
npm("run", "build", ...HERE);
