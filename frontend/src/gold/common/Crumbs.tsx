import type { Named } from "../../api/types";
import "./common.css";

export function Crumbs({ project, bitext }: { project: Named; bitext?: Named }) {
  return (
    <nav class="gold-crumbs" aria-label="Place">
      <a href={`/projects/${project.id}`} dir="auto">
        {project.name}
      </a>
      {bitext && (
        <a href={`/bitexts/${bitext.id}`} dir="auto">
          {bitext.name}
        </a>
      )}
    </nav>
  );
}
