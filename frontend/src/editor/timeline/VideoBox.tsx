import { X } from "lucide-preact";
import type { Side } from "../../api/types";
import { CommandButton } from "../commands/CommandButton";
import type { EditorProps } from "../editor";
import "./timeline.css";

export function VideoBox({ editor }: EditorProps) {
  const { video } = editor;
  if (!video.url.value) return null;

  function onError() {
    video.close();
    editor.tell("This browser cannot play that file. MP4 and WebM work everywhere.", { refused: true });
  }

  return (
    <div class="video-box">
      <video
        ref={(element) => void (video.element = element)}
        src={video.url.value}
        controls
        aria-label="Video"
        onTimeUpdate={() => video.onTime()}
        onPause={() => video.onPause()}
        onError={onError}
      />
      <div class="cluster spread">
        <CommandButton editor={editor} name="play" />
        <select
          aria-label="The times that fit this video"
          value={video.clock.value}
          onChange={(event) => (video.clock.value = event.currentTarget.value as Side)}
        >
          <option value="source">Source's times</option>
          <option value="target">Target's times</option>
        </select>
        <button
          type="button"
          class="button quiet icon"
          aria-label="Close the video"
          onClick={() => video.close()}
        >
          <X />
        </button>
      </div>
    </div>
  );
}
