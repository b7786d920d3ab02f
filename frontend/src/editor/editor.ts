import { Proposals } from "./anchors/proposals";
import { AnchorRequests } from "./anchors/requests";
import { EditorCore } from "./core";
import { Asides } from "./text/asides";
import { Typing } from "./text/typing";
import { Video } from "./timeline/video";

export interface EditorProps {
  editor: Editor;
}

export interface DialogProps extends EditorProps {
  onClose: () => void;
}

/** The core, with the parts that work through it. */
export class Editor extends EditorCore {
  readonly asides = new Asides(this.store);
  readonly typing = new Typing(this, this.asides);
  readonly proposals = new Proposals(this);
  readonly anchorRequests = new AnchorRequests(this);
  readonly video = new Video(this);

  override close(): void {
    this.typing.saveOrDrop();
    super.close();
    this.video.close();
  }
}
