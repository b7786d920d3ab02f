import { count, directionOf } from "../../ui/format";
import { Notice } from "../../ui/Notice";
import { CommandButton } from "../commands/CommandButton";
import type { EditorProps } from "../editor";
import { focusList } from "../list/focus";
import "./request-notice.css";

/** It quotes the sentence, which scrolls out of sight while the user looks for its translation. */
export function RequestNotice({ editor }: EditorProps) {
  const { anchorRequests, store, traits } = editor;
  const shown = anchorRequests.shown.value;
  if (!shown) return null;
  const bitext = store.watched();
  const [asked, first, last] = [shown.place.key, ...shown.passage].map((key) =>
    count(bitext.number({ side: "source", key })),
  );
  const text = bitext.sentence(shown.place)?.text ?? "…";
  const isAnswering = anchorRequests.isAnswering.value;

  function askAnother(event: MouseEvent) {
    if (event.detail) focusList();
    anchorRequests.askAnother();
  }

  function dismiss() {
    anchorRequests.dismiss();
    focusList();
  }

  return (
    <Notice onDismiss={dismiss}>
      <div class="anchor-request">
        {isAnswering ? (
          <p>
            On the right, click where the translation of sentence {asked} begins, or go there and press{" "}
            <kbd>P</kbd>. <kbd>Esc</kbd> cancels.
          </p>
        ) : (
          <p>
            The aligner is lost in sentences {first}–{last}. Where is the translation of sentence {asked}?
          </p>
        )}
        <blockquote
          dir={directionOf(text)}
          lang={traits.source.language === "und" ? undefined : traits.source.language}
          title={text}
        >
          {text}
        </blockquote>
        <div class="anchor-request-actions">
          {!isAnswering && <CommandButton editor={editor} name="answer-request" look="" />}
          {anchorRequests.choices.value.length > 1 && (
            <button
              type="button"
              class="button quiet"
              title="For a sentence that has no translation, or one that you cannot find"
              data-repeats
              onClick={askAnother}
            >
              Another sentence
            </button>
          )}
        </div>
      </div>
    </Notice>
  );
}
