import { api } from "../api/client";
import { useFetch } from "../api/useFetch";
import { count, counted } from "../ui/format";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Choice, ENCODINGS, languageOptions, type Options } from "./Choice";
import { RemoveButton, ReplaceButton } from "./DocumentCard";
import { Notes } from "./Notes";
import type { AlignmentPreview, Desk, Item } from "./types";

const TEXT = "text";

function facts(bitext: NonNullable<AlignmentPreview["bitext"]>): string {
  const parts = [
    counted(bitext.link_count, "link"),
    bitext.confirmed_count && `${count(bitext.confirmed_count)} confirmed`,
    bitext.anchor_count && counted(bitext.anchor_count, "anchor"),
    bitext.others && `and ${counted(bitext.others, "more bitext")}`,
  ];
  return parts.filter(Boolean).join(" · ");
}

/** How an alignment file will be read. */
export function AlignmentCard({ desk, item, removable }: { desk: Desk; item: Item; removable?: boolean }) {
  const { choices, change } = desk;
  const path = `${desk.path}/items/${item.id}/`;
  const main = item.files[0]!;
  const query = { as: JSON.stringify([item.format, item.swapped, item.languages, main.options, main.id]) };
  const { data, error, reload } = useFetch<AlignmentPreview>(`${path}preview/`, { query });
  const bitext = data?.bitext;
  const correctFile = (changes: object) => change(() => api.patch(`${desk.path}/files/${main.id}/`, changes));

  function readAs(format: string | null) {
    if (format !== TEXT) return change(() => api.patch(path, { format }));
    return item.format === "moses" ? change(() => api.patch(path, { format: "" })) : correctFile({ format });
  }

  function language(label: string, side: 0 | 1) {
    const code = (side ? bitext?.target : bitext?.source)?.language;
    const inFile = item.swapped ? 1 - side : side;
    const withThis = (code: string) =>
      [0, 1].map((at) => (at === inFile ? code : (item.languages[at] ?? "")));
    return (
      <Choice
        label={label}
        options={languageOptions(choices.languages, code)}
        other="A code"
        value={code}
        chosen={!!item.languages[inFile]}
        onChange={(code) => change(() => api.patch(path, { languages: withThis(code ?? "") }))}
      />
    );
  }

  const formats: Options = [
    ...Object.entries(choices.alignment_formats),
    [TEXT, "Text that is not aligned yet"],
  ];
  return (
    <section class="card stack file-card" aria-label="Alignment">
      <header>
        <div>
          <h2 dir="auto">{main.name}</h2>
          <span class="muted">Already aligned{bitext && ` · ${facts(bitext)}`}</span>
        </div>
        {removable && <RemoveButton desk={desk} file={main} />}
      </header>
      <div class="choice-grid wide">
        {language("Source language", 0)}
        {language("Target language", 1)}
        <Choice label="Format" options={formats} value={item.format} onChange={readAs} />
        <Choice
          label="Encoding"
          options={ENCODINGS}
          other="Such as cp437"
          value={main.options.encoding ?? ""}
          chosen={"encoding" in main.options}
          onChange={(encoding) => correctFile({ encoding })}
        />
      </div>
      {!data && !error && <p class="muted">Reading…</p>}
      <ErrorNotice error={error ?? data?.error} />
      {data?.error && (
        <div>
          <ReplaceButton desk={desk} file={main} onDone={reload} />
        </div>
      )}
      {bitext && (
        <>
          <Notes notes={bitext.notes} />
          <div class="first-links" tabIndex={0} role="group" aria-label="First links">
            <table>
              <thead>
                <tr>
                  {[bitext.source, bitext.target].map(({ name, sentence_count }, side) => (
                    <th key={side}>
                      {name} · {counted(sentence_count, "sentence")}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {bitext.rows.map(([source, target], at) => (
                  <tr key={at}>
                    <td dir="auto">{source}</td>
                    <td dir="auto">{target}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        </>
      )}
    </section>
  );
}
