import type { ClassicTypeScript } from "../compiler/classic.ts";
import type { ts } from "../compiler/syntax.ts";
import { announceFixes } from "./codes.ts";
import { PluginProject } from "./project.ts";
import { decorate } from "./service.ts";

const projects = new WeakMap<ts.server.Project, PluginProject>();

/** What tsserver calls for each project that names the plugin, and again whenever it reloads that project's tsconfig. */
export default function init({ typescript }: { typescript: ClassicTypeScript }): ts.server.PluginModule {
  let project: PluginProject | undefined;
  return {
    create(info) {
      const known = projects.get(info.project);
      project = known ?? new PluginProject(typescript, info);
      projects.set(info.project, project);
      project.configure(info.config);
      // After a reload the service is our own earlier one. A second layer would show every finding twice.
      if (known || !project.isSupported()) return info.languageService;
      announceFixes(typescript);
      return decorate(typescript, info, project);
    },
    onConfigurationChanged(entry: unknown) {
      project?.configure(entry);
      project?.refreshDiagnostics();
    },
  };
}
