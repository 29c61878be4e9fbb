import { interleave, printTable } from "../processes.js";
import { check, eslint } from "./commands.js";
import { generateProject, linesPerModule } from "./generate.js";

/** What ten times the code costs, as more files and as one long file. */
export function measureScaling(rounds) {
  const modules = Math.ceil(5000 / linesPerModule);
  const shapes = {
    "5,000 to 50,000 lines in small files": [{ files: modules }, { files: modules * 10 }],
    "5,000 to 50,000 lines in one file": [
      { files: 1, modules },
      { files: 1, modules: modules * 10 },
    ],
  };
  const hosts = [(path) => check(path, 7), (path) => check(path, 6), (path) => eslint(path, "ours", "`recommended`")];
  const rows = Object.entries(shapes).flatMap(([shape, sizes]) => {
    const projects = sizes.map(generateProject);
    return hosts.map((host) => {
      const [small, large] = interleave(projects.map(host), rounds);
      const growth = (key, digits) => [
        `${small[key].toFixed(digits)} to ${large[key].toFixed(digits)}`,
        (large[key] / small[key]).toFixed(1),
      ];
      return [shape, small.label, ...growth("seconds", 2), ...growth("megabytes", 0)];
    });
  });
  printTable(["Project", "Command", "Seconds", "Times", "Node's peak (MB)", "Times"], rows);
}
