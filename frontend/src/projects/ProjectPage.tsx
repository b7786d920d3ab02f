import { useRoute } from "preact-iso";
import type { Project } from "../api/types";
import { useFetch } from "../api/useFetch";
import { features } from "../shell/features";
import { Page } from "../shell/Page";
import { ErrorNotice } from "../ui/ErrorNotice";

export function ProjectPage() {
  const { id, tab } = useRoute().params;
  const { data: project, error } = useFetch<Project>(`/projects/${Number(id)}/`);
  if (!project) {
    return (
      <Page>
        <ErrorNotice error={error} />
      </Page>
    );
  }
  const tabs = features()
    .flatMap((feature) => feature.projectTabs ?? [])
    .filter(({ shown }) => shown?.(project) ?? true)
    .sort((a, b) => a.order - b.order);
  const open = tabs.find(({ slug }) => slug === tab) ?? tabs[0]!;
  return (
    <Page title={project.name}>
      <h1 dir="auto">{project.name}</h1>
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
