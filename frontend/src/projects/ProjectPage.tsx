import { useRoute } from "preact-iso";
import type { Project } from "../api/types";
import { useFetch } from "../api/useFetch";
import { added } from "../shell/features";
import { Page } from "../shell/Page";
import { Slots } from "../shell/Slots";
import { ErrorNotice } from "../ui/ErrorNotice";

export function ProjectPage() {
  const { id, tab } = useRoute().params;
  const { data: project, error, reload } = useFetch<Project>(`/projects/${Number(id)}/`);
  if (!project) {
    return (
      <Page>
        {error && <h1>This project cannot be opened</h1>}
        <ErrorNotice error={error} />
      </Page>
    );
  }
  const tabs = added((feature) => feature.projectTabs).filter(({ shown }) => shown?.(project) ?? true);
  const open = tabs.find(({ slug }) => slug === tab) ?? tabs[0]!;
  return (
    <Page title={project.name}>
      <div class="cluster spread">
        <h1 dir="auto">{project.name}</h1>
        <div class="cluster">
          <Slots of={(feature) => feature.projectActions} props={{ project, onChange: reload }} />
        </div>
      </div>
      <nav class="tabs" aria-label="Project">
        {tabs.map(({ slug, label }) => (
          <a
            key={slug}
            href={`/projects/${project.id}/${slug}`}
            aria-current={slug === open.slug ? "page" : undefined}
          >
            {label}
          </a>
        ))}
      </nav>
      <open.component key={project.id} project={project} />
    </Page>
  );
}
