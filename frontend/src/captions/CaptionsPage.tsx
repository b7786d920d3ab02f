import type { Project } from "../api/types";
import { Page } from "../shell/Page";
import { NewTrack } from "./NewTrack";
import { TrackTable } from "./TrackTable";
import "./captions.css";

export function CaptionsPage() {
  return (
    <Page title="Captions">
      <h1>Time captions to speech</h1>
      <NewTrack />
      <TrackTable />
    </Page>
  );
}

export function CaptionsTab({ project }: { project: Project }) {
  return (
    <>
      {project.role === "owner" && <NewTrack project={project.id} />}
      <TrackTable project={project.id} />
    </>
  );
}
